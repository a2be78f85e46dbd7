# For Snakemake 7; later versions read config.v8+.yaml. Add your site's --partition or --account to the sbatch line.
cluster: >-
  mkdir -p logs &&
  sbatch --parsable --job-name=alignstream-{rule} --output=logs/%j.log
  --cpus-per-task={threads} --mem={resources.mem_mb} --time={resources.runtime}
cluster-status: job-status.sh
cluster-cancel: scancel
default-resources:
  - mem_mb=1000
  - runtime=240
jobs: 100
retries: 3
rerun-incomplete: true
latency-wait: 60
