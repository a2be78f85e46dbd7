#!/usr/bin/env node
import { Program } from '../streams/precompiled.js';

const { run } = new Program(__dirname).load('command.cjs') as typeof import('./main.js');
void run(process.argv.slice(2));
