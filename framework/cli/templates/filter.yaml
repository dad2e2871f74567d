version: 1
plugin_paths: [build]

# A map adds to the preset's filters; a list would replace them.
filters:
  new-plugin:
    cost: 5
