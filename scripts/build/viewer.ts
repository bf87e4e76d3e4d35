import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build, type Plugin } from 'vite';
import { licencesOf } from './licences.js';

/** MapLibre comes built, with its dependencies inside. */
function insideMapLibre(): string[] {
  const manifest = JSON.parse(readFileSync('node_modules/maplibre-gl/package.json', 'utf8')) as {
    dependencies: object;
  };
  return Object.keys(manifest.dependencies)
    .filter((name) => !name.startsWith('@types/'))
    .map((name) => `node_modules/${name}`);
}

/** Addresses in the page are relative, so that it works under any path. */
export async function buildViewer(): Promise<void> {
  // Vite's own list of licences leaves out what only a worker holds.
  const modules = new Set<string>();
  const listModules = (): Plugin => ({
    name: 'list-modules',
    renderChunk: (_, { moduleIds }) => void moduleIds.forEach((id) => modules.add(id)),
  });
  const rolldownOptions = { checks: { bundlerTimings: false } };
  await build({
    configFile: false,
    root: 'viewer',
    base: './',
    logLevel: 'warn',
    plugins: [listModules()],
    worker: { format: 'es', plugins: () => [listModules()], rolldownOptions },
    build: {
      outDir: resolve('dist/viewer'),
      rolldownOptions,
      emptyOutDir: true,
      reportCompressedSize: false,
      // MapLibre alone is over a megabyte.
      chunkSizeWarningLimit: 2500,
    },
  });
  const files = [...modules, ...insideMapLibre()].filter((id) => !id.startsWith('\0'));
  const notices = licencesOf(files.map((file) => resolve(file).replaceAll('\\', '/')));
  // The mark tells a browser the encoding, which a plain file server does not.
  writeFileSync('dist/viewer/assets/connexion-licences.txt', `\ufeff${readFileSync('LICENSE', 'utf8')}\n${notices}`);
}
