# For accurate transcripts of the same species: cDNAs, assembled transcripts, HiFi reads.
version: 1

# Signals count for little beside an exact match, so they pay less of this than across species.
intron_cost: 11

# Nearly every seed matches, so few are needed, and each has to be convincing.
locate:
  rescue_seed: "11011011011011011"
  stride: 9
  min_context_matches: 22
  min_share: 0.6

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
    insertion: 1
    deletion: 1/2
    gap_opening: 12
    free_unknown: true

# The last two do nothing in a run without reads.
filters:
  - name: splice-signal
    gc_ag: 3
    at_ac: 6
    other_motif: 16
  - name: length
  # Reads of another isoform must not outweigh an accurate query.
  - name: junction-support
    reward: 7
    per_doubling: 1
  - name: coverage
