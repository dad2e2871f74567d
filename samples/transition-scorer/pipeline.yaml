# The fungus sample, scored by this plugin once it has been built in ./build.
version: 1
genome: ../fungus/genome.fa
queries: ../fungus/queries.fa
max_intron: 5kb

plugin_paths: [build]
scorer:
  name: transition
  transversion: 3
