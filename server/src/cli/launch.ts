#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { loadCommands } from './compiled';

const args = process.argv.slice(2);
// Calling process.exit would cut off output that a pipe has not taken yet.
void loadCommands(__dirname)
  .commands.main(args)
  .then((code) => (process.exitCode ??= code));

// Most decisions are over before inlining has paid for its compile time.
// This comes last, as V8 refuses bytecode that was saved under other flags.
if (args[0] === 'check' || args[0] === 'compare') setFlagsFromString('--no-turbo-inlining');
