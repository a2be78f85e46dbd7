import { loadDependency } from '../../kit/dependency.js';

/** The parts of hyparquet-writer that we use. Its own columns take an object for each cell, and ten times our time. */
export function parquetLibrary(): Pick<typeof import('hyparquet-writer/src/bytewriter.js'), 'ByteWriter'> &
  Pick<typeof import('hyparquet-writer/src/datapage.js'), 'writePageHeader'> &
  Pick<typeof import('hyparquet-writer/src/metadata.js'), 'writeMetadata'> &
  Pick<typeof import('hyparquet-writer/src/snappy.js'), 'snappyCompress'> {
  library ??= {
    ...loadDependency<typeof import('hyparquet-writer/src/bytewriter.js')>('hyparquet-writer/src/bytewriter.js'),
    ...loadDependency<typeof import('hyparquet-writer/src/datapage.js')>('hyparquet-writer/src/datapage.js'),
    ...loadDependency<typeof import('hyparquet-writer/src/metadata.js')>('hyparquet-writer/src/metadata.js'),
    ...loadDependency<typeof import('hyparquet-writer/src/snappy.js')>('hyparquet-writer/src/snappy.js'),
  };
  return library;
}

let library: ReturnType<typeof parquetLibrary> | undefined;
