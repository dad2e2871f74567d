# 2 Mb of Zymoseptoria tritici, with the genome and the genes of a related fungus.
version: 1
genome: genome.fa.gz
reference: reference.fa.gz
reference_genes: reference.gff3.gz
