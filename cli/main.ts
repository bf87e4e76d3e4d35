#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError } from '../engine/errors.js';
import { buildProgram } from './program.js';

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`connexion: Cannot write to standard output: ${error.message}.`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

try {
  const args = process.argv.slice(2);
  const program = await buildProgram((name) => args.slice(0, 2).includes(name));
  await program.parseAsync(args, { from: 'user' });
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else if (error instanceof InputError) {
    console.error(`connexion: ${error.message}`);
    process.exitCode = 1;
  } else {
    throw error;
  }
}
