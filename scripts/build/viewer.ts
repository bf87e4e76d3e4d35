import { resolve } from 'node:path';
import { build } from 'vite';

/** Addresses in the page are relative, so that it works under any path. */
export async function buildViewer(): Promise<void> {
  await build({
    configFile: false,
    root: 'viewer',
    base: './',
    logLevel: 'warn',
    worker: { format: 'es' },
    build: {
      outDir: resolve('dist/viewer'),
      emptyOutDir: true,
      reportCompressedSize: false,
      // The notices of the bundled libraries and of the font must travel with them.
      license: { fileName: 'assets/connexion-licences.md' },
      // MapLibre alone is over a megabyte.
      chunkSizeWarningLimit: 2500,
    },
  });
}
