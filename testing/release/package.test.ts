import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { builtFile } from '../../importer/files/built-file.js';

const { dependencies, exports } = JSON.parse(readFileSync(builtFile('../package.json'), 'utf8'));

test('the published types need no package that a user lacks', () => {
  const files = new Set(['.', './node'].map((entry) => builtFile(`../${exports[entry].types}`)));
  const packages = new Set<string>();
  for (const file of files) {
    for (const [, name] of readFileSync(file, 'utf8').matchAll(/(?:from |import\()['"]([^'"]+)['"]/g)) {
      if (name.startsWith('.')) files.add(join(dirname(file), name.replace(/\.js$/, '.d.ts')));
      else packages.add(name);
    }
  }
  expect(packages).toContain('geojson');
  expect([...packages].filter((name) => !dependencies[name] && !dependencies[`@types/${name}`])).toEqual([]);
});
