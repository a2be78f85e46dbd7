import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { usableCores } from '../../src/streams/cores.js';

/** The count on a machine of 64 cores that has these files. */
function coresWith(files) {
  const root = mkdtempSync(join(os.tmpdir(), 'cores-'));
  const cores = vi.spyOn(os, 'availableParallelism').mockReturnValue(64);
  onTestFinished(() => {
    cores.mockRestore();
    rmSync(root, { recursive: true });
  });
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  }
  return usableCores(root);
}

const version2 = (group) => ({
  'proc/self/cgroup': `0::${group}`,
  'proc/self/mountinfo': '35 24 0:30 / /sys/fs/cgroup rw,nosuid shared:9 - cgroup2 cgroup2 rw,nsdelegate',
});

const version1 = (group, mounted, quota) => ({
  'proc/self/cgroup': `5:cpuset:/other\n4:cpu,cpuacct:${group}\n0::/`,
  'proc/self/mountinfo': [
    '40 31 0:34 / /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset',
    `41 31 0:35 ${mounted} /sys/fs/cgroup/cpu,cpuacct ro master:12 - cgroup cgroup rw,cpu,cpuacct`,
  ].join('\n'),
  'sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us': quota,
  'sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us': 50000,
});

test.each([
  ['200000 100000', 2],
  ['250000 100000', 2],
  ['10000 100000', 1],
  ['12800000 100000', 64],
  ['max 100000', 64],
])('a cgroup v2 quota of %s gives %i of 64 cores', (quota, cores) => {
  expect(coresWith({ ...version2('/'), 'sys/fs/cgroup/cpu.max': quota })).toBe(cores);
});

test('the least quota of the group and those above it counts', () => {
  const quotas = {
    'sys/fs/cgroup/pods/cpu.max': '800000 100000',
    'sys/fs/cgroup/pods/a/cpu.max': '300000 100000',
    'sys/fs/cgroup/pods/a/job/cpu.max': 'max 100000',
    'sys/fs/cgroup/pods/b/cpu.max': '100000 100000',
  };
  expect(coresWith({ ...version2('/pods/a/job'), ...quotas })).toBe(3);
});

test('a cgroup v1 quota counts where the container has its own group mounted', () => {
  expect(coresWith(version1('/docker/abc', '/docker/abc', 200000))).toBe(4);
  expect(coresWith(version1('/docker/abc', '/docker/abc', -1))).toBe(64);
  expect(coresWith(version1('/docker/abc', '/docker/abcd', 200000))).toBe(64);
});

test('all cores count on a system without cgroups', () => {
  expect(coresWith({})).toBe(64);
});
