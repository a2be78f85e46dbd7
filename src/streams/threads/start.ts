import { Program } from '../precompiled.js';

new Program(import.meta.dirname).run('thread.cjs');
