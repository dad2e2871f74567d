version: 1
plugin_paths: [build]

outputs:
  - genes.gff3
  - genes.new-plugin
