# For ESTs and noisy long reads of the same species.
version: 1

# Errors are mostly gaps, so a short seed without holes survives best.
locate:
  seed: "111111111111"
  rescue_seed: "111111111111"
  stride: 2
  min_context_matches: 17
  min_share: 0.7

# Reads often end in adapters and noise, which no exon will match.
candidates:
  max_gap_cells: 10000000

scorer:
  name: edit
  match: 3/2
  substitution: 3/2
  insertion: 9/4
  deletion: 9/4

polish:
  scorer:
    name: edit
    match: 7/4
    substitution: 4
    insertion: 2
    deletion: 3/2
    gap_opening: 5/2
    free_unknown: true

# A read's own frame is broken by its errors.
models:
  min_share: 0.85
  trust_query_frame: false

# The last two do nothing in a run without reads.
filters:
  - name: splice-signal
  - name: length
  - name: junction-support
  - name: coverage
