# For accurate transcripts of the same species: cDNAs, assembled transcripts, HiFi reads.
version: 1

# Nearly every seed matches, so few are needed, and each has to be convincing.
locate:
  stride: 9
  min_context_matches: 22
  min_share: 0.8

scorer:
  name: edit
  match: 2
  substitution: 4
  insertion: 5
  deletion: 5

polish:
  scorer:
    name: edit
    match: 2
    substitution: 6
    insertion: 2
    deletion: 2
    gap_opening: 10

models:
  min_share: 0.9

# The last two do nothing in a run without reads.
filters:
  - name: splice-signal
    other_motif: 8
  - name: length
  - name: junction-support
  - name: coverage
