#!/usr/bin/env node
import { loadCommands } from './compiled';

// Calling process.exit would cut off output that a pipe has not taken yet.
void loadCommands(__dirname)
  .commands.main(process.argv.slice(2))
  .then((code) => (process.exitCode ??= code));
