import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

/** The workspaces that each workspace may import. */
const MAY_IMPORT = {
  cli: ['server', 'jobs', 'importer', 'formats', 'engine'],
  server: ['jobs', 'importer', 'formats', 'engine'],
  jobs: ['importer', 'formats', 'engine'],
  importer: ['formats', 'engine'],
  viewer: ['formats', 'engine'],
  formats: ['engine'],
  engine: [],
};
const RUNS_IN_A_BROWSER = ['viewer', 'formats', 'engine'];

const HOOK_ON_IMPORT = {
  selector:
    'CallExpression[callee.name=/^((before|after)(All|Each)|scratchFolder|batchTown|serveTown)$/]:not(:function *)',
  message: 'Test files share their modules, so only the first would get this hook. Move it into a function.',
};

function importDirections([workspace, allowed]) {
  const others = [...Object.keys(MAY_IMPORT), 'scripts', 'testing'];
  const barred = others.filter((other) => other !== workspace && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${barred.join('|')})/`,
      message: `${workspace} may import: ${allowed.join(', ') || 'none'}.`,
    },
  ];
  const rules = { 'no-restricted-imports': ['error', { patterns }] };
  if (RUNS_IN_A_BROWSER.includes(workspace)) {
    patterns.push({ regex: `^(node:|(${builtinModules.join('|')})$)`, message: `${workspace} runs in a browser.` });
    rules['no-restricted-globals'] = ['error', 'process', 'Buffer', 'require', 'setImmediate'];
  }
  return { files: [`${workspace}/**/*.{ts,tsx}`], ignores: ['**/*.test.ts'], rules };
}

export default defineConfig(
  { ignores: ['dist', '.cache', '**/*.g.ts'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: ['error', 'smart'] } },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts', 'testing/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['testing/**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: { 'no-restricted-syntax': ['error', HOOK_ON_IMPORT] },
  },
  Object.entries(MAY_IMPORT).map(importDirections),
);
