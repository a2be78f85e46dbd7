#!/usr/bin/env node
import { Program } from '../streams/precompiled.js';

const { run } = new Program(import.meta.dirname).run('command.cjs') as typeof import('./main.js');

// If the work stalls with nothing left to wait for, this makes Node exit with an error.
await run(process.argv.slice(2));
