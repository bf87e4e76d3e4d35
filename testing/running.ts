// For tests that watch, feed or kill a process while it runs.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { CLI } from './command.js';

/** Waits until `check` gives something true. */
export async function until(check: () => unknown) {
  await expect.poll(check, { timeout: 90_000, interval: 20 }).toBeTruthy();
}

/** Starts a program, which is killed at the latest when the test ends. */
export function start(program: string, args: string[]) {
  const child = spawn(program, args);
  const printed = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (printed.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (printed.stderr += text));
  child.stdin.on('error', () => undefined);
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...printed }));
  const stop = (signal: NodeJS.Signals = 'SIGKILL') => (child.kill(signal), ended);
  onTestFinished(async () => void (await stop()));
  const says = (words: string) =>
    expect.poll(() => printed.stdout + printed.stderr, { timeout: 90_000, interval: 20 }).toContain(words);

  /** Writes piece 0, 1, 2 and so on as fast as they are read. The function that it gives ends that, and gives all. */
  function feed(piece: (index: number) => string) {
    const pieces: string[] = [];
    const more = () => {
      if (child.stdin.writable)
        child.stdin.write(pieces[pieces.push(piece(pieces.length)) - 1], () => setImmediate(more));
    };
    more();
    return () => (child.stdin.end(), pieces.join(''));
  }
  return { child, printed, ended, stop, says, feed };
}

export function startConnexion(args: string[]) {
  return start(process.execPath, [CLI, ...args]);
}
