# For the CDS or mRNA of a related species.
version: 1

# Chains of candidate exons are compared base by base. These costs blow up two-fold, which keeps seaweeds cheap.
scorer:
  name: edit
  match: 3/2
  substitution: 3/2
  insertion: 9/4
  deletion: 9/4

# The exons' ends are then settled codon by codon.
polish:
  scorer:
    name: codon

# The last two do nothing in a run without reads.
filters:
  - name: splice-signal
  - name: length
  - name: junction-support
  - name: coverage
