import { drawMap } from '../draw-map.js';

/** It would show in the page, and in the console, if it were ever taken for HTML. */
export const MARKUP = '<img src=x onerror=alert(1)>';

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
    i---p---j---q---k`,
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
  },
);

/** The part of a link that shows all of the town. */
export const TOWN_VIEW = `map=${town.point('n')},15`;
