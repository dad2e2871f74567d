version: 1

outputs:
  - genes.gff3
  - name: new-plugin.py
    path: genes.new-plugin
