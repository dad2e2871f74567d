# For the CDS or mRNA of a related species.
version: 1

scorer:
  name: edit

filters:
  - name: splice-signal

polish:
  scorer:
    name: codon
