/** For our import and for Valhalla's. */
export const IMPORT_THREADS = 2;

/** What each suite of the benchmark is given. */
export interface Bench {
  /** The files named on the command line: an extract, or a DIMACS graph and its coordinates. */
  inputs: string[];
  /** The graph file imported from them. */
  graphPath: string;
  importMilliseconds: number;
  /** The URL of a running OSRM with the same map. */
  osrm?: string;
  /** A folder that is removed when the benchmark ends. */
  scratch: string;
  /** Prints one line of the results: what was measured, the figure, and its ratio to another of the same run. */
  report(work: string, figure: string, ratio?: string): void;
}

export type Suite = (bench: Bench) => Promise<void>;
