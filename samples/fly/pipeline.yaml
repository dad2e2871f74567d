# Places fruit fly transcripts on their own genome, with RNA-seq reads as evidence for the introns.
version: 1
preset: transcripts
genome: genome.fa
queries: queries.fa
bam: [reads.bam]
max_intron: 100kb
