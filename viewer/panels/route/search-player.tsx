import type { JSX } from 'preact';
import { PALETTES } from '../../map/palette.js';
import { isTooFarToTrace, MOST_TRACED_METRES, traceQuery } from '../../state/answers.js';
import { frame, lastFrame, trace } from '../../state/playback.js';
import { theme } from '../../state/preferences.js';
import { isWatching } from '../../state/tools.js';
import { Message } from '../controls/blocks.js';
import { Player } from '../player.js';

export function SearchPlayer(): JSX.Element {
  const fault = isTooFarToTrace.value
    ? `This search is too large to replay. Move the points to within ${MOST_TRACED_METRES / 1000} km of each other.`
    : traceQuery.error.value;
  if (fault) {
    return (
      <Message isFault>
        {fault}{' '}
        <button type="button" class="link" onClick={() => (isWatching.value = false)}>
          Stop watching
        </button>
      </Message>
    );
  }
  if (!trace.value) return <progress aria-label="Searching" aria-busy />;
  const { enteredB, hierarchyPoints } = trace.value;
  const palette = PALETTES[theme.value];
  const inA = frame.value;
  const reached = enteredB.findLastIndex((size) => size <= inA) + 1;
  const tallies = [
    { name: 'Set A', meaning: 'least path known', count: inA, colour: palette.setA },
    { name: 'Set B', meaning: 'next to A', count: reached - inA, colour: palette.setB },
    { name: 'Hierarchy', meaning: 'all that it looked at', count: hierarchyPoints.length, colour: palette.hierarchy },
  ];
  return (
    <Player title="Dijkstra’s search" frameLabel="Nodes in set A" tallies={tallies}>
      {inA < lastFrame.value
        ? 'At each step, the node of B that is nearest to P moves into A.'
        : 'Q is reached, so the search stops. The hierarchy finds the same route.'}
    </Player>
  );
}
