# For Snakemake 8 and later, with snakemake-executor-plugin-cluster-generic.
# Add your site's --partition or --account to the sbatch line.
executor: cluster-generic
cluster-generic-submit-cmd: >-
  mkdir -p logs &&
  sbatch --parsable --job-name=alignstream-{rule} --output=logs/%j.log
  --cpus-per-task={threads} --mem={resources.mem_mb} --time={resources.runtime}
cluster-generic-status-cmd: job-status.sh
cluster-generic-cancel-cmd: scancel
default-resources:
  - mem_mb=1000
  - runtime=240
jobs: 100
retries: 3
rerun-incomplete: true
latency-wait: 60
