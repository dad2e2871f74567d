version: 1

scorer:
  name: new-plugin.py
  match: 1.5
