import { afterEach, expect, test, vi } from 'vitest';
import { httpBackend } from './http.js';

const PROGRESS = '{"progress":{"done":0.5}}\n';

/** An error among the pieces breaks the connection. */
function answerWith(...pieces: (string | Error)[]) {
  const body = new ReadableStream({
    pull(stream) {
      const piece = pieces.shift();
      if (piece === undefined) stream.close();
      else if (piece instanceof Error) stream.error(piece);
      else stream.enqueue(new TextEncoder().encode(piece));
    },
  });
  vi.stubGlobal('fetch', async () => new Response(body));
}
afterEach(() => vi.unstubAllGlobals());

test("a layout's last line is its result or its error", async () => {
  answerWith(PROGRESS, '{"result":', '{"sites":2}}\n');
  expect(await httpBackend('layout', { sites: [] })).toEqual({ sites: 2 });
  answerWith(PROGRESS, '{"error":{"message":"Too many."}}\n');
  await expect(httpBackend('layout', { sites: [] })).rejects.toThrow('Too many.');
});

test('a server that stops in mid-answer is said in words', async () => {
  answerWith(PROGRESS, new TypeError('network error'));
  await expect(httpBackend('layout', { sites: [] })).rejects.toThrow(/^The server does not answer/);
  answerWith('{"status":', new TypeError('network error'));
  await expect(httpBackend('route', { places: [] })).rejects.toThrow(/^The server does not answer/);
});
