import { Program } from '../precompiled.js';

new Program(__dirname).run('thread.cjs');
