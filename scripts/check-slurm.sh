#!/usr/bin/env bash
# Runs the Snakemake workflow on a real one-node Slurm, kills a job midway, and compares the result with a single run.
# It needs root, a build, and Debian's snakemake, slurmctld, slurmd, slurm-client, munge and iproute2.
set -euo pipefail

# In namespaces of its own the cluster has only loopback, and its daemons end with this script.
if [[ ${1:-} != --inside ]]; then
  exec unshare --net --uts --pid --fork --kill-child --mount-proc bash "$0" --inside
fi
ip link set lo up
# With 127.0.0.1 alone, the C library tells Slurm that there is no IPv4.
ip address add 127.0.0.2/8 dev lo
hostname localhost

project=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
chmod 755 "$work"
cd "$work"

fail() {
  echo "check-slurm: $1" >&2
  tail -n 20 ./*.log >&2
  exit 1
}

# Repeats a command until it succeeds, for up to two minutes.
await() {
  for _ in $(seq 1200); do
    if "$@" > /dev/null 2>&1; then return; fi
    sleep 0.1
  done
  fail "gave up waiting for: $*"
}

start_cluster() {
  mkdir state spool
  (umask 077 && head -c 128 /dev/urandom > munge.key)
  munged --foreground --force --key-file="$work/munge.key" --socket="$work/munge.socket" \
    --pid-file="$work/munge.pid" --seed-file="$work/munge.seed" > munge.log 2>&1 &
  export SLURM_CONF=$work/slurm.conf
  cat > "$SLURM_CONF" << END
ClusterName=check
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
PartitionName=all Nodes=localhost Default=YES State=UP
END
  await test -S munge.socket
  slurmctld -D > slurmctld.log 2>&1 &
  slurmd -D > slurmd.log 2>&1 &
  await bash -c 'sinfo --noheader --format=%T | grep -qx idle'
}

# Two tables of a million rows, each row with numbers of its own.
make_reports() {
  mkdir reports
  for name in a b; do
    awk -v name=$name 'BEGIN { for (i = 1; i <= 1000000; i++)
      printf "%s%d\thit%d\t90.000\t100\t10\t0\t1\t100\t%d\t%d\t1.00e-%d\t180\n", name, i / 50, i, i, i + 99, 10 + i % 80 }' > reports/$name.m8
  done
}

# The command that the jobs run. The first try of one shard freezes once it has written a part of its output.
make_command() {
  cat > alignstream << END
#!/usr/bin/env bash
"$(command -v node)" "$project/dist/cli.js" "\$@" &
if [[ \$* == *a.m8*"--shard 2/3"* && ! -e victim ]]; then
  until [[ -n \$(find results -name '.part-00001-00002*' -size +0) ]]; do sleep 0.005; done
  kill -STOP \$! && echo \$SLURM_JOB_ID > victim
fi
wait \$!
END
  chmod +x alignstream
}

start_cluster
make_reports
make_command

timeout 600 snakemake --snakefile "$project/workflow/Snakefile" --profile "$project/workflow/profiles/slurm" \
  --config alignstream="$work/alignstream" shards=3 format=tsv > snakemake.log 2>&1 &
engine=$!
await test -s victim
scancel --full --signal=KILL "$(cat victim)"
wait $engine || fail 'the workflow failed'

grep -q 'Trying to restart job' snakemake.log || fail 'no job was retried'
node "$project/dist/cli.js" convert reports/* --to tsv --output single.tsv
cmp single.tsv results/merged.tsv || fail 'the merged table differs from the single run'
echo "Job $(cat victim) was killed midway and retried. All $(wc -l < single.tsv) lines equal the single run."
