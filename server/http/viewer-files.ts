import type { FastifyInstance } from 'fastify';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join, sep } from 'node:path';

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.mjs', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.json', 'application/json; charset=utf-8'],
  ['.txt', 'text/plain; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff2', 'font/woff2'],
  ['.wasm', 'application/wasm'],
]);

/** Each file is read once and gets a route of its own, so no request's text ever reaches the file system. */
export function addViewerFiles(app: FastifyInstance, folder: string): void {
  if (!existsSync(folder)) return;
  for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (!statSync(join(folder, file)).isFile()) continue;
    const content = readFileSync(join(folder, file));
    const url = `/${file.replaceAll(sep, '/')}`;
    const headers = {
      'content-type': TYPES.get(extname(file)) ?? 'application/octet-stream',
      'x-content-type-options': 'nosniff',
      // The build puts a hash of its content into the name of each asset.
      'cache-control': url.startsWith('/assets/') ? 'public, max-age=31536000, immutable' : 'no-cache',
    };
    for (const path of url === '/index.html' ? ['/', url] : [url]) {
      app.get(path, (_, reply) => void reply.headers(headers).send(content));
    }
  }
}
