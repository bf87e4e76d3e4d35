import type { JSX } from 'preact';
import { PALETTES } from '../../map/palette.js';
import { branches, frame } from '../../state/playback.js';
import { theme } from '../../state/preferences.js';
import { siteName } from '../../state/scene.js';
import { committedLayout } from '../../state/store.js';
import { formatDistance } from '../../text/figures.js';
import { Player } from '../player.js';

export function TreePlayer(): JSX.Element | null {
  if (!branches.value) return null;
  const { sites } = committedLayout.value;
  const palette = PALETTES[theme.value];
  const grown = branches.value.slice(0, frame.value);
  const newest = grown.at(-1);
  const nameOf = (site: number): string => siteName(sites[site], site);
  const inA = new Set(grown.flatMap(({ from, to }) => [from, to])).size || 1;
  const tallies = [
    { name: 'Set A', meaning: 'sites in the tree', count: inA, colour: palette.setA },
    { name: 'Set B', meaning: 'the other sites', count: sites.length - inA, colour: palette.setB },
  ];
  const length = formatDistance(grown.reduce((sum, branch) => sum + branch.length, 0));
  return (
    <Player title="The spanning tree" frameLabel="Branches in the tree" tallies={tallies}>
      {newest
        ? `${nameOf(newest.to)} joins ${nameOf(newest.from)} by ${formatDistance(newest.length)}. The branches add up to ${length}.`
        : 'At each step, the shortest branch from A to B joins the tree.'}
    </Player>
  );
}
