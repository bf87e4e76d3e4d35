import { describe, expect, it } from 'vitest';
import { drawMap } from '../../testing/draw-map.js';
import { maneuvers } from '../../testing/maneuvers.js';

describe('turns', () => {
  const cross = drawMap(
    `
        n
        |
    w---x---e
        |
        s`,
    { wxe: { name: 'High Street' }, nxs: { name: 'Mill Lane' } },
  );

  it('names the side and the street', () => {
    expect(maneuvers(cross, 'wn')).toEqual(['turn left: Mill Lane']);
    expect(maneuvers(cross, 'ws')).toEqual(['turn right: Mill Lane']);
  });

  it('passes a crossing in silence', () => {
    expect(maneuvers(cross, 'we')).toEqual([]);
  });

  it('tells slight from sharp', () => {
    const map = drawMap(
      `
      b           c

      w-----x-------e`,
      { wxe: { name: 'High Street' }, xb: { name: 'Back' }, xc: { name: 'Slant' } },
    );
    expect(maneuvers(map, 'wc')).toEqual(['turn slight left: Slant']);
    expect(maneuvers(map, 'wb')).toEqual(['turn sharp left: Back']);
  });

  it('tells the end of a road from a side street', () => {
    const map = drawMap(
      `
      w---x---e
          |
          s`,
      { wxe: { name: 'High Street' }, xs: { name: 'Mill Lane' } },
    );
    expect(maneuvers(map, 'se')).toEqual(['end of road right: High Street']);
    expect(maneuvers(map, 'es')).toEqual(['turn left: Mill Lane']);
  });

  it('speaks where a main road turns and a side street runs straight on, but not for a driveway', () => {
    const drawing = `
      w---x---e
          |
          s`;
    const main = { name: 'Main', highway: 'primary' };
    expect(maneuvers(drawMap(drawing, { wxs: main, xe: {} }), 'ws')).toEqual(['continue right: Main']);
    expect(maneuvers(drawMap(drawing, { wxs: main, xe: { highway: 'service' } }), 'ws')).toEqual([]);
  });

  it('turns round where a restriction leaves no other way', () => {
    const map = drawMap(
      `
          n
          |
      w---x---e`,
      { wx: { name: 'High Street' }, xe: { name: 'High Street' }, xn: { name: 'Mill Lane' } },
      { restrictions: [{ from: 'wx', via: 'x', to: 'xn', restriction: 'no_left_turn' }] },
    );
    expect(maneuvers(map, 'wn')).toEqual(['continue uturn: High Street', 'turn right: Mill Lane']);
  });
});

describe('bends and names', () => {
  const drawing = `
    a---b
        |
    d---c`;

  it('has no step for a bend, even where two ways join in it', () => {
    expect(maneuvers(drawMap(drawing, { abcd: { name: 'Hook' } }), 'ad')).toEqual([]);
    expect(maneuvers(drawMap(drawing, { ab: {}, cb: { surface: 'gravel' }, cd: {} }), 'ad')).toEqual([]);
  });

  it('gives a driver no step for a bend with a footway, and a walker one', () => {
    const map = drawMap(`a---b---f\n    |\n    c`, { abc: { name: 'Hook' }, bf: { highway: 'footway' } });
    expect(maneuvers(map, 'ac')).toEqual([]);
    expect(maneuvers(map, 'ac', { profile: 'foot' })).toEqual(['continue right: Hook']);
  });

  it('tells of a new name', () => {
    const map = drawMap('a---b---c', { ab: { name: 'East Street' }, bc: { name: 'West Street' } });
    expect(maneuvers(map, 'ac')).toEqual(['new name straight: West Street']);
  });

  it.each([
    ['Rua de Santa Catarina', 'Rua Santa Catarina', 0],
    ['Avenida Eugénio de Andrade', 'Avenida Eugenio de Andrade', 0],
    ['Avenue A', 'Avenue B', 1],
    ['Calle 5 Norte', 'Calle 6 Norte', 1],
  ])('from %s to %s takes %i steps', (first, second, count) => {
    expect(maneuvers(drawMap('a---b---c', { ab: { name: first }, bc: { name: second } }), 'ac')).toHaveLength(count);
  });

  it('passes over a short bridge with a name of its own, and over a stretch with none', () => {
    const road = { name: 'High Street' };
    expect(maneuvers(drawMap('a---bc---d', { ab: road, bc: { name: 'Old Bridge' }, cd: road }), 'ad')).toEqual([]);
    expect(maneuvers(drawMap('a---b---c---d', { ab: road, bc: {}, cd: road }), 'ad')).toEqual([]);
  });
});

describe('forks and ramps', () => {
  const drawing = `
                  l
    a-----x
                  r`;

  it('keeps left or right between equals', () => {
    const map = drawMap(drawing, { ax: {}, xl: {}, xr: {} });
    expect(maneuvers(map, 'al')).toEqual(['fork slight left']);
    expect(maneuvers(map, 'ar')).toEqual(['fork slight right']);
  });

  it('sees no fork where the other branch may not be entered', () => {
    const restrictions = [{ from: 'ax', via: 'x', to: 'xl', restriction: 'no_left_turn' }];
    expect(maneuvers(drawMap(drawing, { ax: {}, lx: { oneway: 'yes' }, xr: {} }), 'ar')).toEqual([]);
    expect(maneuvers(drawMap(drawing, { ax: {}, xl: {}, xr: {} }, { restrictions }), 'ar')).toEqual([]);
  });

  const interchange = (exit: Record<string, string>) =>
    drawMap(
      `
      a-------b---------------c-------d
                  p       q
              s---t-------u---v`,
      {
        abcd: { highway: 'motorway', ref: 'A 1' },
        bpt: { highway: 'motorway_link', oneway: 'yes', ...exit },
        uqc: { highway: 'motorway_link', oneway: 'yes' },
        stuv: { highway: 'primary', name: 'Ring Road' },
      },
    );

  it('leaves a motorway by its signs', () => {
    expect(maneuvers(interchange({ destination: 'Braga' }), 'av')).toEqual([
      'off ramp slight right: towards Braga',
      'end of road left: Ring Road',
    ]);
  });

  it('says where an exit without signs leads, and not which road it leaves', () => {
    expect(maneuvers(interchange({ ref: 'A 1' }), 'av')[0]).toBe('off ramp slight right: towards Ring Road');
  });

  it('joins a motorway', () => {
    expect(maneuvers(interchange({}), 'sd')).toEqual(['on ramp left: towards A 1', 'merge slight left: A 1']);
  });

  it('stays on a motorway in silence', () => {
    expect(maneuvers(interchange({}), 'ad')).toEqual([]);
  });
});

it('boards and leaves a ferry', () => {
  const map = drawMap('a---b-------c---d', {
    ab: { name: 'Quay' },
    bc: { route: 'ferry', motorcar: 'yes', name: 'Sound Ferry' },
    cd: { name: 'Harbour Road' },
  });
  expect(maneuvers(map, 'ad')).toEqual(['notification straight: Sound Ferry', 'notification straight: Harbour Road']);
});
