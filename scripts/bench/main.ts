// `npm run bench -- FILE`. docs/performance.md has the figures and the method.
import { Command } from 'commander';
import { statSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseList } from '../../cli/options/values.js';
import { InputError, oneOf } from '../../engine/errors.js';
import { builtFile } from '../../importer/files/built-file.js';
import { readGraph } from '../../importer/files/graph-file.js';
import { withScratch } from '../../importer/input/scratch.js';
import { batchSuite } from './batch.js';
import { layoutSuite } from './layout.js';
import { millisecondsOf, rounded, runNode, showTime } from './measure.js';
import { routeSuite } from './route.js';
import { scaleSuite } from './scale.js';
import { searchSuite } from './search.js';
import { serveSuite } from './serve.js';
import { startSuite } from './start.js';
import { IMPORT_THREADS, type Bench, type Suite } from './suite.js';

const SUITES: Record<string, Suite> = {
  search: searchSuite,
  route: routeSuite,
  start: startSuite,
  batch: batchSuite,
  serve: serveSuite,
  layout: layoutSuite,
  scale: scaleSuite,
};

/** Loaded into the import, to print its most memory as its last line. */
const PROBE = `import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.log(process.resourceUsage().maxRSS));`;

const report: Bench['report'] = (work, figure, ratio = '') =>
  console.log(`${work.padEnd(44)} ${figure.padStart(10)}   ${ratio}`.trimEnd());

function importTo(graphPath: string, inputs: string[], profiles?: string): number {
  const command = [`--import=data:text/javascript,${encodeURIComponent(PROBE)}`, builtFile('cli.js'), 'import'];
  const flags = ['-o', graphPath, '--threads', String(IMPORT_THREADS), ...(profiles ? ['--profiles', profiles] : [])];
  let printed = '';
  const time = millisecondsOf(() => (printed = runNode([...command, ...flags, '--', ...inputs])));
  const memory = `${rounded(Number(printed.trim().split('\n').at(-1)) / 1024)} MiB of memory, osmium's aside`;
  report(`Import, ${IMPORT_THREADS} threads`, showTime(time), memory);
  return time;
}

async function run(inputs: string[], flags: { suite?: string[]; osrm?: string; profiles?: string }): Promise<void> {
  const named = flags.suite?.map((name) => oneOf('--suite', name, Object.keys(SUITES)));
  const isImported = inputs[0].endsWith('.cxn');
  if (isImported && named?.includes('route')) throw new InputError('The suite route needs the extract, for Valhalla.');
  console.log(`${inputs.join(' ')} on ${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  await withScratch(async (scratch) => {
    const graphPath = isImported ? inputs[0] : join(scratch, 'graph.cxn');
    const importMilliseconds = isImported ? NaN : importTo(graphPath, inputs, flags.profiles);
    report('Graph file', `${rounded(statSync(graphPath).size / 1e6)} MB`);
    const isOsm = !isImported && !/json(\.gz)?$/i.test(inputs[0]) && (await readGraph(graphPath)).kind === 'streets';
    for (const name of named ?? (isOsm ? ['start', 'route', 'search'] : ['start', 'search'])) {
      await SUITES[name]({ inputs, graphPath, importMilliseconds, osrm: flags.osrm, scratch, report });
    }
  });
}

try {
  await new Command('npm run bench --')
    .argument('<file...>', 'an extract, a DIMACS graph with its positions, or a graph file')
    .option(
      '--suite <list>',
      `some of ${Object.keys(SUITES).join(', ')}; start, route and search by default`,
      parseList,
    )
    .option('--profiles <list>', 'the profiles to import')
    .option('--osrm <url>', 'a running OSRM with the same map, for the suite route')
    .action(run)
    .parseAsync();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
