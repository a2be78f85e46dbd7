#!/usr/bin/env node
import { loadPrecompiled } from '../streams/precompiled.js';

const { fileURLToPath } = process.getBuiltinModule('node:url');
const { run } = loadPrecompiled(fileURLToPath(new URL('./command.cjs', import.meta.url))) as typeof import('./main.js');

// If the work stalls with nothing left to wait for, this makes Node exit with an error.
await run(process.argv.slice(2));
