#!/usr/bin/env bash
# Tells Snakemake what became of a job. Without this, a job that Slurm kills would be waited for without end.
job=${1%%;*}
if ! answer=$(squeue --noheader --states=all --format=%T --jobs="$job" 2>&1); then
  # A controller that does not answer says nothing about the job.
  [[ $answer == *"Invalid job id"* ]] || { echo running; exit; }
  answer=
fi
# The controller forgets a job some minutes after its end; the accounts remember.
[[ -n $answer ]] || answer=$(sacct --noheader --parsable2 --allocations --format=State --jobs="$job" 2> /dev/null)

case $answer in
  COMPLETED*) echo success ;;
  PENDING* | CONFIGURING* | RUNNING* | COMPLETING* | SUSPENDED* | REQUEUE* | RESIZING*) echo running ;;
  *) echo failed ;;
esac
