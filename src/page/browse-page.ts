import { RemoteCatalog } from './catalogs/remote-catalog.js';
import { Viewer } from './viewer.js';

/** The page of `browse`: the server has the file. */
export function startBrowsePage(): void {
  new Viewer().show({ open: async (parameters) => new RemoteCatalog(parameters) });
}
