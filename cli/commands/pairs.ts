import type { Command } from 'commander';
import { openPairs } from '../../jobs/open-pairs.js';
import { addBatchFlags, endColumns, type BatchFlags } from '../options/batch.js';
import { addColumnFlags, tableOptions } from '../options/table.js';
import { runBatch } from '../run-batch.js';

const EXAMPLE = `
Each row needs from_lon,from_lat,to_lon,to_lat, or names like them. On a DIMACS graph: from_node,to_node.

Example:
  connexion pairs city.cxn trips.csv --by time -o results.csv`;

export function define(command: Command): void {
  addBatchFlags(command);
  addColumnFlags(command, 'from', "the starts' ");
  addColumnFlags(command, 'to', "the ends' ")
    .argument('<graph>', 'a graph file')
    .argument('<table>', 'CSV, Excel, JSON Lines, GeoJSON or Parquet; - for standard input')
    .addHelpText('after', EXAMPLE)
    .action((_: string, path: string, flags: BatchFlags) => {
      const table = { path, ...tableOptions(flags), from: endColumns(flags, 'from'), to: endColumns(flags, 'to') };
      return runBatch(command, (graph, settings) => openPairs(graph, table, settings));
    });
}
