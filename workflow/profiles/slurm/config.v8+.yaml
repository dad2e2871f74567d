# Snakemake 8 and later read this file in place of config.yaml. They need snakemake-executor-plugin-slurm.
# `--default-resources slurm_partition=NAME slurm_account=NAME` chooses where the jobs run.
executor: slurm
jobs: 100
latency-wait: 60        # A shared file system may show a new file late.
keep-going: true        # One bad sample does not hold up the others.
rerun-incomplete: true
