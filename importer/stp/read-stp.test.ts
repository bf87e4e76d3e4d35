import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { finish } from '../../engine/finish.js';
import { planInstanceInSteps } from '../../engine/layout/instance.js';
import { damaged, resultOrInputError } from '../../testing/damage.js';
import { readStp } from './read-stp.js';

const STAR = `33D32945 STP File, STP Format Version 1.0
SECTION Comment
Name "E 1 2 3"
END

SECTION Graph
Nodes 5
Edges 6
E 1 2 5
E 2 3 5
E 1 3 5
E 1 4 3
E 2 4 3
E 3 4 3
END

SECTION Terminals
Terminals 3
T 1
T 2
T 3
END

EOF
`;

async function plan(content: string | Uint8Array, method?: 'mst') {
  return finish(planInstanceInSteps(await readStp(Buffer.from(content), 'star.stp'), { method }));
}

test("plans an instance in the file's own numbers and unit", async () => {
  const steiner = await plan(STAR);
  expect(steiner).toMatchObject({ sites: 3, spanningTreeLength: 10, trenchLength: 9, lowerBound: 9, cableLength: 12 });
  expect(steiner.edges.map(String).sort()).toEqual(['1,4', '2,4', '3,4']);
  expect(await plan(STAR, 'mst')).toMatchObject({ trenchLength: 10, lowerBound: null });
});

test('reads gzip, Windows line ends, tabs, any letter case and UTF-16 alike', async () => {
  const forms = [
    gzipSync(STAR),
    STAR.replaceAll('\n', '\r\n'),
    STAR.replaceAll(' ', '\t').toLowerCase(),
    Buffer.from(`\ufeff${STAR}`, 'utf16le'),
  ];
  for (const form of forms) expect(await plan(form)).toEqual(await plan(STAR));
});

test('takes fractions, lists a terminal that nothing leads to, and allocates nothing for a forged count', async () => {
  expect((await plan(STAR.replaceAll('4 3', '4 3.25'))).lowerBound).toBe(9.75);
  const stray = await plan(STAR.replace('Nodes 5', 'Nodes 2000000000').replace('T 1', 'T 2000000000'));
  expect(stray).toMatchObject({ cost: 5, unconnected: [{ name: '2000000000', reason: 'no_route' }] });
});

test.each([
  [STAR.slice(0, STAR.indexOf('E 2 4')), 'lists 4 edges, but announces 6'],
  [STAR.replace('E 2 3 5', 'E 2 9 5'), 'line 10: a node must be a number from 1 to 5, but is 9'],
  [STAR.replace('E 2 3 5', 'E 2 3 -5'), "line 10: an edge's weight"],
  [STAR.replace('E 2 3 5', 'A 2 3 5'), 'directed arcs'],
  ['lon,lat\n', 'not an STP file'],
])('names the fault of a broken file: %#', async (text, message) => {
  await expect(plan(text)).rejects.toThrow(message);
});

test('a damaged file gives a plan or a clear error', async () => {
  await resultOrInputError(damaged(STAR), plan);
});
