# The fungus sample, with this filter after the preset's, once it has been built in ./build.
version: 1
genome: ../fungus/genome.fa
queries: ../fungus/queries.fa
max_intron: 5kb

plugin_paths: [build]
filters:
  pyrimidine:
    weight: 0.5
