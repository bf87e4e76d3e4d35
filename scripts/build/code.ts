import { build, type BuildOptions } from 'esbuild';
import { chmodSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';

const COMMON: BuildOptions = {
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  chunkNames: 'chunks/[name]-[hash]',
};

/** Each `NAME.worker.ts` is the start of a thread, and becomes `dist/NAME.worker.js`. */
function workerEntries(): Record<string, string> {
  const files = ['importer', 'jobs', 'server', 'cli'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
  );
  return Object.fromEntries(files.filter((file) => file.endsWith('.worker.ts')).map((f) => [basename(f, '.ts'), f]));
}

/** Bundles our own modules, since Node takes about a millisecond to load each. Dependencies stay outside. */
export async function bundleCode(): Promise<void> {
  rmSync('dist/chunks', { recursive: true, force: true });
  await build({
    ...COMMON,
    entryPoints: { index: 'engine/index.ts', node: 'importer/index.ts', cli: 'cli/main.ts', ...workerEntries() },
    outdir: 'dist',
  });
  chmodSync('dist/cli.js', 0o755);
}
