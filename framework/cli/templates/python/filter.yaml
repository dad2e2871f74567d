version: 1

# A map adds to the preset's filters; a list would replace them.
filters:
  new-plugin.py:
    cost: 5
