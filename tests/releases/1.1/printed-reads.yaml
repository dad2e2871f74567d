version: 1
genome: ~
queries: ~
proteins: ~
reference: ~
reference_genes: ~
bam: []
exons: []
regions: ~
outputs:
  - path: "-"
    name: gff3
    keep_names: false
id_prefix: g
threads: 0
batch_memory: 1000000000
plugin_paths: []
scorer:
  name: edit
  match: 3/2
  substitution: 3/2
  insertion: 9/4
  deletion: 9/4
  gap_opening: 0
  free_unknown: false
filters:
  - name: splice-signal
    weight: 1
    protein_weight: 1.4
    floor: -10
    length_weight: 1
    gc_ag: 6
    at_ac: 13
    other_motif: 20
    train: true
    model: ~
    save: ~
  - name: length
    min_exon: 3
    max_exon: 1000000
    short_exon: 20
    short_cost: 4
  - name: junction-support
    reward: 12
    per_doubling: 2
    min_reads: 1
    require: false
  - name: coverage
    weight: 1
    limit: 2
min_intron: 20
max_intron: 200000
intron_cost: 14
reference_intron_reward: 6
end_reward: 6
genetic_code: 1
genetic_codes: ~
training_queries: 1000
locate:
  seed: 111111111111
  rescue_seed: 111111111111
  translated_seed: 1101111
  translated_rescue_seed: 110111
  stride: 2
  min_context_matches: 17
  min_score: 40
  min_share: 0.7
candidates:
  find: true
  max_gap_cells: 10000000
  max_count: 20000
assemble:
  kernel: auto
  bounded: true
polish:
  scorer:
    name: edit
    match: 7/4
    substitution: 4
    insertion: 2
    deletion: 3/2
    gap_opening: 5/2
    free_unknown: true
  protein_scorer: ~
  flank: 40
  rival_margin: 12
models:
  max_per_query: 5
  min_share: 0.85
  min_coverage: 0.1
  min_score: 40
  trust_query_frame: false
evidence:
  min_mapping_quality: 1
  required_flags: 0
  excluded_flags: 772
  min_overhang: 6
  strandedness: auto
