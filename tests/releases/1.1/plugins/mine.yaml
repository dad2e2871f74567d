version: 1
genome: genome.fa
queries: queries.fa
scorer: edited.py
filters:
  strict.py:
    residues: 300
outputs:
  - mine.gff3
  - name: lengths.py
    path: lengths.tsv
