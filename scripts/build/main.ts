// Builds dist/. `npm run build -- code viewer` builds only the parts that it names; `bench` is built only so.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { bundleBench, bundleCode } from './code.js';

function runNode(...args: string[]): void {
  execFileSync(process.execPath, args, { stdio: 'inherit' });
}

const PARTS: Record<string, () => void | Promise<void>> = {
  kernel: async () => (await import('./kernel.js')).compileKernels(),
  code: bundleCode,
  demo: async () => (await import('./demo.js')).buildDemo(),
  viewer: async () => (await import('./viewer.js')).buildViewer(),
  types: () => runNode('node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json'),
  bench: bundleBench,
};

const named = process.argv.slice(2);
const unknown = named.find((name) => !(name in PARTS));
if (unknown) {
  console.error(`The build has no part "${unknown}". It has: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
if (named.length > 0 && !existsSync('engine/hierarchy/kernels.g.ts')) named.push('kernel');
if (named.length === 0) rmSync('dist', { recursive: true, force: true });
mkdirSync('.cache', { recursive: true });
for (const [name, buildPart] of Object.entries(PARTS)) {
  if (named.length > 0 ? !named.includes(name) : name === 'bench') continue;
  console.error(`Building ${name}...`);
  await buildPart();
}
