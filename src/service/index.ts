export { alignstreamService } from './plugin.js';
export type { ServiceOptions } from './settings.js';
