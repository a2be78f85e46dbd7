#!/usr/bin/env bash
# Tells Snakemake what became of a job. Without this, a job that Slurm kills would be waited for without end.
# A job is failed only on Slurm's word: Snakemake would start a second copy beside one that still runs.
job=${1%%;*}
options=(--noheader --jobs="$job")
# With several clusters, sbatch names the job's own after a semicolon.
[[ $1 != *';'* ]] || options+=(--clusters="${1#*;}")

# The last state in what a command printed. Warnings and headings come on lines of their own.
state_in() {
  sed -nE 's/^ *([A-Z_]+)( by [0-9]+|\+)? *$/\1/p' <<< "$1" | tail -n 1
}

answer=$(squeue "${options[@]}" --states=all --format=%T 2>&1)
status=$?
state=$(state_in "$answer")
# The controller forgets a job some minutes after its end; the accounts remember. They can lag behind a requeue,
# so they are not asked in place of a controller that does not answer.
if [[ -z $state && ($status == 0 || $answer == *'Invalid job id'*) ]]; then
  answer=$(sacct "${options[@]}" --parsable2 --allocations --format=State 2>&1)
  state=$(state_in "$answer")
fi
[[ -n $state ]] || echo "Slurm does not say what became of job $job, so it is still waited for. $answer" >&2

case $state in
  COMPLETED) echo success ;;
  BOOT_FAIL | CANCELLED | DEADLINE | FAILED | NODE_FAIL | OUT_OF_MEMORY | PREEMPTED | TIMEOUT) echo failed ;;
  *) echo running ;;
esac
