import { loadPrecompiled } from '../precompiled.js';

loadPrecompiled(process.getBuiltinModule('node:url').fileURLToPath(new URL('./thread.cjs', import.meta.url)));
