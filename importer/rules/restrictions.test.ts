import { describe, expect, test } from 'vitest';
import { drawMap, type DrawnRestriction, type DrawnTags } from '../../testing/draw-map.js';
import { parseTags } from '../../testing/short-cut.js';

const ONEWAY = { oneway: 'yes' };

/** A trip from s to w that may not turn left goes round by n, p and e. */
function crossing(restrictions: DrawnRestriction[], ways: Record<string, DrawnTags> = { wx: {}, sx: {} }) {
  return drawMap(
    `
        n---p
        |   |
    w---x---e
        |
        s`,
    { xn: ONEWAY, npe: ONEWAY, ex: ONEWAY, ...ways },
    { restrictions, profiles: ['car', 'bike', 'foot', { name: 'hgv', extends: 'car', accessKeys: ['hgv'] }] },
  );
}
const LEFT = { from: 'sx', via: 'x', to: 'wx' };
const NO_LEFT = { ...LEFT, restriction: 'no_left_turn' };

describe('via a node', () => {
  test.each([
    ['restriction=no_left_turn', 'car bike hgv'],
    ['restriction=no_left_turn except=psv;bicycle', 'car hgv'],
    ['restriction=no_left_turn except=motorcar', 'bike hgv'],
    ['restriction:bicycle=no_left_turn', 'bike'],
    ['restriction:hgv=no_left_turn', 'hgv'],
    ['restriction:bus=no_left_turn', ''],
    ['type=restriction:motorcar restriction=no_left_turn', 'car'],
    ['restriction=no_left_turn restriction:bicycle=none', 'car hgv'],
    ['restriction:conditional=no_left_turn@(07:00-09:00)', ''],
    ['restriction=no_left_turn hour_on=07:00 hour_off=09:00', ''],
    ['restriction=no_left_turn_on_red', ''],
  ])('%s binds: %s', (tags, bound) => {
    const { graph, route, report } = crossing([{ ...LEFT, tags: parseTags(tags) }]);
    expect(graph.profiles.filter((profile) => route('s', 'w', { profile }) === 'sxnpexw').join(' ')).toBe(bound);
    expect(report.brokenRestrictions).toEqual([]);
  });

  test('other turns stay open', () => {
    const { route } = crossing([NO_LEFT]);
    expect([route('w', 's'), route('e', 'w'), route('s', 'x')]).toEqual(['wxs', 'exw', 'sx']);
  });

  test('only_ bans every other way on', () => {
    const { route } = crossing([{ restriction: 'only_straight_on', from: 'sx', via: 'x', to: 'xn' }]);
    expect([route('s', 'w'), route('s', 'n')]).toEqual(['sxnpexw', 'sxn']);
  });

  test('only_ onto a way that a bike may not use does not trap the bike', () => {
    const { route } = crossing([{ ...LEFT, restriction: 'only_left_turn' }], { sx: {}, wx: { bicycle: 'no' } });
    expect(route('s', 'n', { profile: 'bike' })).toBe('sxn');
  });

  test('no_entry has several from, and no_exit several to', () => {
    expect(crossing([{ ...LEFT, restriction: 'no_entry', from: ['sx', 'ex'] }]).route('s', 'w')).toBe('no_route');
    expect(crossing([{ ...LEFT, restriction: 'no_exit', to: ['wx', 'xn'] }]).route('s', 'p')).toBe('no_route');
  });

  test('a one-way street need not be split at the via', () => {
    const restriction = { restriction: 'no_left_turn', from: 'sxn', via: 'x', to: 'wx' };
    expect(crossing([restriction], { sxn: ONEWAY, wx: {} }).route('s', 'w')).toBe('sxnpexw');
  });

  test.each<[DrawnRestriction, string]>([
    [{ ...NO_LEFT, to: [] }, 'lacks a proper from, via or to'],
    [{ ...NO_LEFT, from: 's' }, 'lacks a proper from, via or to'],
    [{ ...NO_LEFT, to: 'absent' }, 'not on the map'],
    [{ ...NO_LEFT, via: 'e' }, 'do not meet'],
    [{ ...NO_LEFT, from: ['sx', 'ex'] }, 'too many members'],
    [{ ...LEFT, restriction: 'left' }, 'no restriction'],
  ])('a broken relation is skipped and counted: %j', (restriction, reason) => {
    const { route, report } = crossing([restriction]);
    expect(route('s', 'w')).toBe('sxw');
    expect(report.brokenRestrictions).toEqual([{ id: 1, reason: expect.stringContaining(reason) }]);
  });

  test('a two-way street that runs on past the via leaves the turn in doubt', () => {
    const { report } = crossing([{ ...NO_LEFT, from: 'sxn' }], { sxn: {}, wx: {} });
    expect(report.brokenRestrictions[0].reason).toContain('in doubt');
  });
});

describe('via ways', () => {
  const dual = (...restrictions: DrawnRestriction[]) =>
    drawMap(
      `
      a---b---c---d
          |   |   |
          m   n   |
          |   |   |
      h---g---f---e`,
      { ab: ONEWAY, bc: ONEWAY, cdef: ONEWAY, fg: ONEWAY, gh: ONEWAY, bm: ONEWAY, gm: { oneway: '-1' }, cnf: ONEWAY },
      { restrictions },
    );
  const FIRST = { restriction: 'no_u_turn', from: 'ab', via: ['bm', 'gm'], to: 'gh' };
  const SECOND = { restriction: 'no_u_turn', from: 'bc', via: 'cnf', to: 'fg' };

  test('the whole path is banned, and its parts are not', () => {
    const { route } = dual(FIRST);
    expect([route('a', 'h'), route('a', 'g'), route('m', 'h')]).toEqual(['abcnfgh', 'abmg', 'mgh']);
  });

  test('the via ways may be listed in any order', () => {
    expect(dual({ ...FIRST, via: ['gm', 'bm'] }).route('a', 'h')).toBe('abcnfgh');
  });

  test('only_ holds a trip to its path from the start', () => {
    const { route } = dual({ restriction: 'only_u_turn', from: 'ab', via: ['bc', 'cnf'], to: 'fg' });
    expect([route('a', 'h'), route('a', 'd')]).toEqual(['abcnfgh', 'no_route']);
  });

  test('a restriction that starts inside another holds too', () => {
    const outer = { restriction: 'no_straight_on', from: 'ab', via: ['bc', 'cnf', 'fg'], to: 'gm' };
    const around = { restriction: 'no_right_turn', from: 'ab', via: ['bc', 'cdef', 'fg'], to: 'gh' };
    expect(dual(FIRST, SECOND, outer).route('a', 'h')).toBe('abcdefgh');
    expect(dual(FIRST, SECOND, around).route('a', 'h')).toBe('no_route');
  });
});

describe('U-turns', () => {
  /** A trip from s to w must turn right at x, and come back. */
  const turnRound = (ways: Record<string, DrawnTags>, ...more: DrawnRestriction[]) =>
    drawMap(
      `
              k
              |
      w---x---m---e
          |
          s`,
      { wx: {}, sx: {}, ...ways },
      { restrictions: [NO_LEFT, ...more] },
    ).route('s', 'w');

  test('are made where three arms meet', () => expect(turnRound({ xme: {}, mk: {} })).toBe('sxmxw'));
  test('are not made where two ways join', () => expect(turnRound({ xm: {}, me: {} })).toBe('sxmemxw'));
  test('are not made by a car at a footway', () => {
    expect(turnRound({ xme: {}, mk: { highway: 'footway' } })).toBe('sxmemxw');
  });
  test('are not made where a street becomes one-way', () => expect(turnRound({ xm: {}, me: ONEWAY })).toBe('no_route'));
  test('are made where a one-way street comes the other way', () => {
    expect(turnRound({ xm: {}, em: ONEWAY })).toBe('sxmxw');
  });
  test('can be banned', () => {
    expect(turnRound({ xm: {}, me: {}, mk: {} }, { restriction: 'no_u_turn', from: 'xm', via: 'm', to: 'xm' })).toMatch(
      /^sxm[ek]mxw$/,
    );
  });
});
