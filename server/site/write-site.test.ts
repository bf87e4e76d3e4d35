import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { connexion, scratchFolder } from '../../testing/command.js';
import { drawMap } from '../../testing/draw-map.js';
import { writeSite } from './write-site.js';

const scratch = scratchFolder();
const [small, large] = ['a---b', 'a-------b'].map((drawing) => drawMap(drawing, { ab: {} }).graph);
const graphsIn = (folder: string) => readdirSync(scratch(folder, 'assets')).filter((name) => name.endsWith('.cxn'));

test('a new site replaces the old one, and keeps the files of the user', async () => {
  await writeSite(small, scratch('again'));
  writeFileSync(scratch('again', 'CNAME'), 'example.org');
  writeFileSync(scratch('again', 'assets', 'mine.css'), '');
  await writeSite(large, scratch('again'));
  const [graph, ...stale] = graphsIn('again');
  expect(stale).toEqual([]);
  expect(Buffer.compare(readFileSync(scratch('again', 'assets', graph)), large.bytes)).toBe(0);
  expect([scratch('again', 'CNAME'), scratch('again', 'assets', 'mine.css')].every(existsSync)).toBe(true);
});

test('a page that is not ours is left alone', async () => {
  mkdirSync(scratch('home'));
  writeFileSync(scratch('home', 'index.html'), '<h1>Mine</h1>');
  await expect(writeSite(small, scratch('home'))).rejects.toThrow(/is not a Connexion site/);
  expect(readdirSync(scratch('home'))).toEqual(['index.html']);
});

test('a style URL stays data in the page', async () => {
  const style = "https://example.org/style.json?</script><b>$&$'";
  await writeSite(small, scratch('styled'), style);
  const [, settings] =
    /id="connexion-site"[^>]*>(.*?)<\/script>/.exec(readFileSync(scratch('styled', 'index.html'), 'utf8')) ?? [];
  expect(JSON.parse(settings).style).toBe(style);
});

test('the command names a wrong output, and writes nothing from a damaged graph', () => {
  writeFileSync(scratch('small.cxn'), small.bytes);
  const intoFile = connexion(['site', scratch('small.cxn'), '-o', scratch('small.cxn')]);
  expect(intoFile).toMatchObject({ status: 1, stderr: expect.stringMatching(/^[^\n]*small\.cxn[^\n]*\n$/) });

  const damaged = Uint8Array.from(small.bytes);
  damaged[damaged.length - 40] ^= 1;
  writeFileSync(scratch('damaged.cxn'), damaged);
  const run = connexion(['site', scratch('damaged.cxn'), '-o', scratch('never')]);
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('damaged') });
  expect(existsSync(scratch('never'))).toBe(false);
});
