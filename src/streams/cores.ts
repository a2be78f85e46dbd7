import { readFileSync } from 'node:fs';
import { loadDependency } from '../formats/kit/dependency.js';

/** A cgroup hierarchy that can hold a CPU quota. */
interface Hierarchy {
  /** Finds the path of this process's group in /proc/self/cgroup. */
  membership: RegExp;
  /** Finds, in /proc/self/mountinfo, the group that is mounted and the folder that it is mounted on. */
  mount: RegExp;
  /** Together they hold the microseconds of CPU time that a group may use, and then in how many. */
  files: string[];
}

const HIERARCHIES: Hierarchy[] = [
  {
    membership: /^\d+:(?:[^:\n]*,)?cpu(?:,[^:\n]*)?:(.*)$/m,
    mount: /^(?:\S+ ){3}(\S+) (\S+) .* - cgroup \S+ (?:\S*,)?cpu(?:,\S*)?$/gm,
    files: ['cpu.cfs_quota_us', 'cpu.cfs_period_us'],
  },
  { membership: /^0::(.*)$/m, mount: /^(?:\S+ ){3}(\S+) (\S+) .* - cgroup2 /gm, files: ['cpu.max'] },
];

/**
 * How many threads can run at once: the cores that this process may run on, or its container's CPU quota if that is
 * less. Node 20 counts the cores alone. `root` is the folder that holds /proc and /sys.
 */
export function usableCores(root = ''): number {
  const { availableParallelism } = loadDependency<typeof import('node:os')>('node:os');
  const quotas = HIERARCHIES.flatMap((hierarchy) =>
    groupFolders(hierarchy, root).map((folder) => quotaIn(folder, hierarchy)),
  );
  // A thread for the part of a core would get them all throttled.
  return Math.max(1, Math.floor(Math.min(availableParallelism(), ...quotas)));
}

/** The folders of this process's group and of those above it, whose quotas bind it too. */
function groupFolders({ membership, mount }: Hierarchy, root: string): string[] {
  const group = membership.exec(textOf(`${root}/proc/self/cgroup`))?.[1];
  if (group === undefined) return [];
  return [...textOf(`${root}/proc/self/mountinfo`).matchAll(mount)].flatMap(([, top = '', folder]) => {
    const [names, mounted] = [namesIn(group), namesIn(top)];
    if (!mounted.every((name, depth) => name === names[depth])) return [];
    const path = [`${root}${folder}`, ...names.slice(mounted.length)];
    return path.map((_, depth) => path.slice(0, depth + 1).join('/'));
  });
}

function namesIn(path: string): string[] {
  return path.split('/').filter(Boolean);
}

/** In cores. No quota is `-1` in version 1 and `max` in version 2. */
function quotaIn(folder: string, { files }: Hierarchy): number {
  const [time, period] = files.flatMap((file) => textOf(`${folder}/${file}`).split(' '));
  const cores = Number(time) / Number(period);
  return cores > 0 ? cores : Infinity;
}

/** Empty for a file that cannot be read, as on any system but Linux. */
function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
