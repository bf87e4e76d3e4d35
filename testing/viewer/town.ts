import { drawMap } from '../draw-map.js';

/** It would show in the page, and in the console, if it were ever taken for HTML. */
export const MARKUP = '<img src=x onerror=alert(1)>';

// Far to the south lies an even grid. So many trees tie on it that none is proven the best, and a search goes on.
const SIDE = 30;
const corner = (x: number, y: number) => String.fromCodePoint(0x4e00 + SIDE * y + x);
const lines = (pick: typeof corner) =>
  Array.from({ length: SIDE }, (_, j) => Array.from({ length: SIDE }, (_, i) => pick(i, j)));
const [rows, columns] = [lines(corner), lines((y, x) => corner(x, y))];
const grid = '\n'.repeat(40) + rows.map((row) => `    ${row.join('-')}`).join('\n');

/** Blocks of 200 m. `yz` is an island, beyond the edge of the screen. Digits are points off the streets. */
export const town = drawMap(
  `
    a-------b-------c-------d
    |       |       :       |
    |   1   |   2   :   3   |
    |       |       :       |
    e---m---f---n---g-------h                   y---z
    |       |       |
    |   4   |   5   |
    |       |       |
    i---p---j---q---k${grid}`,
  {
    abcd: { highway: 'primary', name: 'High Street' },
    emfngh: { name: 'Mill Lane', maxspeed: '10' },
    ipjqk: { name: MARKUP },
    aei: { name: 'Västra Vägen' },
    bfj: { name: 'Cross Street' },
    cg: { highway: 'footway' },
    gk: {},
    dh: { name: 'East Road' },
    yz: { name: 'Island Way' },
    ...Object.fromEntries([...rows, ...columns].map((way) => [way.join(''), { highway: 'path' }])),
  },
);

/** The part of a link that shows all of the town. */
export const TOWN_VIEW = `map=${town.point('n')},15`;

export const GRID_SITES = rows
  .flat()
  .filter((_, i) => (i * i * 7919) % 1009 < 230)
  .map(town.point);
