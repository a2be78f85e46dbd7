import { Program } from '../precompiled.js';

new Program(__dirname).load('thread.cjs');
