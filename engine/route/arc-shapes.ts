// An arc's points lie in eight arrays of the graph file, and reading them there is a third of a route's time.
import type { StreetProfile } from '../graph/data.js';
import { grown } from '../grown.js';
import { edgeOf, firstLane, isForward, lastLane, nextLane, runOf } from '../network/chains.js';
import type { Lanes } from '../network/lanes.js';

/** Numbers: 32 MiB. Past that, all are forgotten. */
const MOST_KEPT = 2 ** 22;

/** The points of the arcs that routes have used, side by side. */
class ArcShapes {
  /** For each arc, how many numbers follow; then longitude and latitude of each point but its first. */
  points = new Float64Array(4096);
  private size = 1;
  /** 0 for an arc that is not here. */
  private readonly starts: Int32Array;

  constructor(arcCount: number) {
    this.starts = new Int32Array(arcCount);
  }

  /** Where an arc is in `points`, which may be replaced by a longer array. */
  find(lanes: Lanes, arc: number): number {
    return this.starts[arc] || this.decode(lanes, arc);
  }

  private decode({ streets: { shapes }, profile: { links, arcChain }, chains }: Lanes, arc: number): number {
    if (this.size > MOST_KEPT) {
      this.starts.fill(0);
      this.size = 1;
    }
    const start = this.size++;
    const run = runOf(arcChain[arc]);
    for (
      let lane = firstLane(chains, run), end = nextLane(lastLane(chains, run));
      lane !== end;
      lane = nextLane(lane)
    ) {
      const size = shapes.read(edgeOf(links, lane));
      this.reserve(size);
      const forward = isForward(links, lane);
      for (let i = 2; i < size; i += 2) {
        const at = forward ? i : size - 2 - i;
        this.points[this.size++] = shapes.points[at];
        this.points[this.size++] = shapes.points[at + 1];
      }
    }
    this.points[start] = this.size - start - 1;
    return (this.starts[arc] = start);
  }

  private reserve(count: number): void {
    if (this.size + count > this.points.length) this.points = grown(this.points, 2 * (this.size + count));
  }
}

const kept = new WeakMap<StreetProfile, ArcShapes>();

export function arcShapesOf(profile: StreetProfile): ArcShapes {
  let shapes = kept.get(profile);
  if (!shapes) kept.set(profile, (shapes = new ArcShapes(profile.head.length)));
  return shapes;
}
