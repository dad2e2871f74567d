version: 1
plugin_paths: [build]

scorer:
  name: new-plugin
  match: 1.5
