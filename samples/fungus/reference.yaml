# The same, but from the related fungus's genome and annotation, so that its introns count as evidence.
version: 1
preset: homology
genome: genome.fa
reference: reference.fa
reference_genes: reference.gff3
max_intron: 5kb
