# Annotates a slice of Zymoseptoria tritici with the coding sequences of a related fungus.
version: 1
preset: homology
genome: genome.fa
queries: queries.fa
max_intron: 5kb
