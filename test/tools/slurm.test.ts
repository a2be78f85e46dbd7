// The Slurm profile against stand-ins for Slurm's commands. scripts/check-slurm.sh runs it on a real cluster.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, PYTHON, runTool, scratchFolder } from '../support/processes.js';
import { ROOT } from '../support/projects.js';
import { table } from '../support/reports.js';

const PROFILE = join(ROOT, 'workflow/profiles/slurm');
const cwd = scratchFolder();

/** An environment in which these commands are these shell scripts. */
function withCommands(commands) {
  for (const [name, script] of Object.entries(commands)) {
    writeFileSync(join(cwd, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  return { ...process.env, PATH: `${cwd}:${process.env.PATH}` };
}

describe('job-status.sh', () => {
  const FORGOTTEN = 'echo "slurm_load_jobs error: Invalid job id specified" >&2; exit 1';
  const DOWN = 'echo "error: Unable to contact slurm controller (connect failure)" >&2; exit 1';
  const WARNING = 'echo "squeue: warning: FAILED to read a plugin" >&2';

  function statusOf(squeue, sacct, job = '17') {
    const run = spawnSync(join(PROFILE, 'job-status.sh'), [job], { env: withCommands({ squeue, sacct }) });
    expect(run.status).toBe(0);
    return run.stdout.toString().trimEnd();
  }

  test.each([
    ['success', 'COMPLETED'],
    ['failed', 'BOOT_FAIL CANCELLED DEADLINE FAILED NODE_FAIL OUT_OF_MEMORY PREEMPTED TIMEOUT'],
    ['running', 'PENDING CONFIGURING RUNNING COMPLETING SUSPENDED STOPPED SIGNALING STAGE_OUT RESIZING'],
    ['running', 'REQUEUED REQUEUE_HOLD REQUEUE_FED RESV_DEL_HOLD SPECIAL_EXIT A_FUTURE_STATE'],
  ])('says %s for %s, from either command', (expected, states) => {
    for (const state of states.split(' ')) {
      expect(statusOf(`echo ${state}`, DOWN), state).toBe(expected);
      expect(statusOf(FORGOTTEN, `echo ${state}`), state).toBe(expected);
    }
  });

  test.each([
    ['running', 'a warning before the state', `${WARNING}; echo RUNNING`, DOWN],
    ['success', 'a warning after the state', `echo COMPLETED; ${WARNING}`, DOWN],
    ['success', 'a warning alone, and the accounts', WARNING, 'echo COMPLETED'],
    ['running', 'a controller that is down', DOWN, 'echo NODE_FAIL'],
    ['running', 'accounts that are down', FORGOTTEN, DOWN],
    ['running', 'accounts that do not have the job yet', FORGOTTEN, 'true'],
    ['failed', 'a job that a user cancelled', FORGOTTEN, 'echo CANCELLED by 1000'],
  ])('says %s for %s', (expected, _, squeue, sacct) => {
    expect(statusOf(squeue, sacct)).toBe(expected);
  });

  test('asks the cluster that sbatch named', () => {
    const squeue = 'case "$*" in *"--jobs=17 --clusters=north "*) printf "CLUSTER: north\\nCOMPLETED\\n";; esac';
    expect(statusOf(squeue, DOWN, '17;north')).toBe('success');
  });
});

test('Snakemake runs the workflow through the profile, and tries a killed job again', () => {
  mkdirSync(join(cwd, 'reports'));
  writeFileSync(join(cwd, 'reports/run.m8'), table(30));
  const env = withCommands({
    sbatch: `for script; do :; done
      if mkdir killed 2> /dev/null; then echo NODE_FAIL; else sh "$script" >&2 && echo COMPLETED || echo FAILED; fi > state-$$
      echo $$`,
    squeue: 'cat "state-$(echo "$*" | sed -E "s/.*--jobs=([0-9]+).*/\\1/")"',
    sacct: 'exit 1',
    scancel: 'true',
  });
  const config = [`alignstream=${process.execPath} ${CLI}`, 'reports=reports/*', 'shards=2', 'format=blast-tab'];
  const args = ['--snakefile', join(ROOT, 'workflow/Snakefile'), '--profile', PROFILE, '--config', ...config];
  const { status, stderr } = spawnSync('snakemake', args, { cwd, env, encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining('Trying to restart job') });
  expect(readFileSync(join(cwd, 'results/merged.blast-tab'), 'utf8')).toBe(table(30));
});

// Debian has Snakemake 7 only. Version 8 moved the cluster's settings to a plugin, and kept their meaning.
test('the profile for Snakemake 8 has the same settings under their new names', () => {
  const script = 'import json, sys, yaml; print(json.dumps(yaml.safe_load(open(sys.argv[1]))))';
  const settingsIn = (name) => JSON.parse(runTool(PYTHON, ['-c', script, join(PROFILE, name)]));
  const { cluster, 'cluster-status': status, 'cluster-cancel': cancel, ...common } = settingsIn('config.yaml');
  expect(settingsIn('config.v8+.yaml')).toEqual({
    ...common,
    executor: 'cluster-generic',
    'cluster-generic-submit-cmd': cluster,
    'cluster-generic-status-cmd': status,
    'cluster-generic-cancel-cmd': cancel,
  });
});
