import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The path of something in the package's `dist/`, such as `batch.worker.js`, whether this runs bundled or not. */
export function builtFile(name: string): string {
  // The workspaces' own manifests hide the package's from unbundled code, which sits two folders below it.
  const manifest = import.meta.url.endsWith('.ts') ? '../../package.json' : 'connexion/package.json';
  return join(dirname(createRequire(import.meta.url).resolve(manifest)), 'dist', name);
}
