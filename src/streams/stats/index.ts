export { computeStats, type Stats } from './compute.js';
export { formatStats } from './format.js';
