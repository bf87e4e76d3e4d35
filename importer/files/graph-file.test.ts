import { expect, test } from 'vitest';
import { scratchFolder } from '../../testing/command.js';
import { drawMap } from '../../testing/draw-map.js';
import { readGraph, writeGraph } from './graph-file.js';

const inScratch = scratchFolder();
const { graph } = drawMap('a---b', { ab: {} });

test('arguments of the wrong type are refused by name', async () => {
  await expect(readGraph(graph.bytes)).rejects.toThrow('use openGraph');
  await expect(writeGraph(graph, inScratch('a.cxn'))).rejects.toThrow('a path, and then the graph');
  await expect(writeGraph(inScratch('a.cxn'), Promise.resolve(graph))).rejects.toThrow('needs a graph');
});

test('two writes to one path at once leave one whole file', async () => {
  const graphs = [graph, drawMap('a---b---c', { ab: {}, bc: {} }).graph];
  await Promise.all(graphs.map((each) => writeGraph(inScratch('both.cxn'), each)));
  const { bytes } = await readGraph(inScratch('both.cxn'));
  expect(graphs.some((each) => Buffer.compare(each.bytes, bytes) === 0)).toBe(true);
});
