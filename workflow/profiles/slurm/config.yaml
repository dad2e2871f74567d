# Runs each job through sbatch, with Snakemake 7. SBATCH_PARTITION, SBATCH_ACCOUNT and SBATCH_QOS choose where.
cluster: >-
  mkdir -p slurm-logs &&
  sbatch --parsable --job-name=dulse-{rule} --output=slurm-logs/%j.out
  --cpus-per-task={threads} --mem={resources.mem_mb} --time={resources.runtime}
cluster-status: job-status
cluster-cancel: scancel
max-status-checks-per-second: 1
jobs: 100
latency-wait: 60        # A shared file system may show a new file late.
keep-going: true        # One bad sample does not hold up the others.
rerun-incomplete: true
