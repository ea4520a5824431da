import js from '@eslint/js';
import html from 'eslint-plugin-html';
import globals from 'globals';
import typescript from 'typescript-eslint';

const DRIVERS = ['@duckdb/node-api', 'pg', '@clickhouse/client'];

/** For each folder of src/: the folders and libraries that it may import, besides `model`. */
const IMPORTS = {
  model: ['fastest-levenshtein', 'd3-color'],
  calendar: [],
  source: ['calendar'],
  store: ['calendar'],
  unpack: ['store', 'fzstd'],
  infer: ['calendar', 'store'],
  arrow: ['source', 'unpack'],
  parquet: ['calendar', 'source', 'unpack', 'hyparquet', 'hyparquet-compressors'],
  xlsx: ['calendar', 'unpack', 'saxen'],
  ingest: ['calendar', 'source', 'store', 'unpack', 'infer', 'arrow', 'parquet', 'xlsx', 'json-with-bigint'],
  update: ['calendar', 'source', 'store', 'unpack', 'infer', 'ingest'],
  formula: ['calendar'],
  aggregate: ['store', 'quickselect'],
  plan: ['calendar', 'formula', 'aggregate'],
  compute: ['calendar', 'store', 'formula', 'aggregate', 'plan'],
  pivot: ['calendar', 'formula', 'aggregate', 'plan'],
  engine: [
    'calendar',
    'source',
    'store',
    'infer',
    'ingest',
    'update',
    'aggregate',
    'plan',
    'compute',
    'pivot',
  ],
  sql: ['calendar', 'store', 'formula', 'aggregate', 'plan', 'compute'],
  query: ['calendar', 'store', 'plan', 'pivot', 'engine', 'sql', 'node:crypto'],
  databases: ['source', 'store', 'ingest', 'sql', 'query', 'node:.*', ...DRIVERS],
  remote: [],
  server: ['plan', 'sql', 'query', 'databases', 'remote', 'node:.*', 'lru-cache'],
  cli: ['server', 'remote', 'node:.*'],
  parts: [],
  markup: [],
  worker: ['source', 'parts', 'comlink', 'virtual:worker-files'],
  messages: [],
  format: ['messages'],
  actions: ['messages', 'format'],
  sheet: ['messages', 'format'],
  grid: ['messages', 'format', 'sheet', 'lit'],
  workbook: ['messages', 'format', 'sheet', 'fflate'],
  export: ['messages', 'format', 'sheet', 'workbook'],
  chart: ['messages', 'format', 'sheet', 'lit', '@observablehq/plot'],
  print: ['format', 'sheet', 'grid', 'lit'],
  edit: ['calendar', 'messages', 'format', 'sheet', 'grid', 'lit'],
  toolbar: ['messages', 'format', 'actions', 'lit'],
  controls: [
    'formula',
    'aggregate',
    'messages',
    'format',
    'actions',
    'sheet',
    'grid',
    'export',
    'edit',
    'toolbar',
    'lit',
  ],
  element: [
    'messages',
    'format',
    'actions',
    'sheet',
    'grid',
    'export',
    'edit',
    'toolbar',
    'controls',
    'chart',
    'print',
    'markup',
    'source',
    'worker',
    'remote',
    'lit',
  ],
};

/** Files with rights of their own. */
const EXCEPTIONS = {
  'src/index.ts': ['element', 'messages', 'actions', 'sheet', 'grid', 'export', 'edit', 'worker', 'remote'],
  'src/remote/index.ts': ['export'],
  'src/engine/index.ts': ['source', 'export'],
  // For the type of their names alone, so that an aggregate is listed in one place.
  'src/model/config.ts': ['aggregate/aggregates.js'],
  'src/worker/entry.ts': [...IMPORTS.worker, 'engine'],
  'src/worker/load-drain.ts': ['engine'],
  'src/classic.ts': ['worker'],
  'src/classic-boot.ts': ['parts'],
  'src/ingest/brotli-library.ts': ['hyparquet-compressors'],
  'src/controls/placement.ts': ['@floating-ui/dom'],
  'src/grid/row-virtualizer.ts': [...IMPORTS.grid, '@lit-labs/virtualizer/virtualize.js'],
};

const NO_MARKUP = [
  {
    selector: 'Identifier[name=/^(innerHTML|outerHTML|insertAdjacentHTML|unsafeHTML|unsafeSVG|unsafeCSS)$/]',
    message: 'Text must stay text.',
  },
];

function importRules(files, allowed) {
  const message = `Only these may be imported here: ${['model', ...allowed].join(', ')}.`;
  const names = ['model', ...allowed].join('|').replace(/\.(?!\*)/g, '\\.');
  const regex = `^(?!\\./[^/]+$|(\\.\\.?/)?(${names})(/|$))`;
  // The rule for imports does not see dynamic ones.
  const dynamic = {
    selector: 'ImportExpression:not([source.value=/^\\.\\u002F[\\w-]+\\.js$/])',
    message: 'Load only a sibling file by need.',
  };
  return {
    files: [files],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
      'no-restricted-syntax': ['error', ...NO_MARKUP, dynamic],
    },
  };
}

export default typescript.config(
  { ignores: ['build', '**/dist', '**/.angular', 'bench/out', '**/node_modules'] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-syntax': ['error', ...NO_MARKUP],
      'prefer-const': ['error', { destructuring: 'all' }],
    },
  },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['test/element/**'], languageOptions: { globals: globals.mocha } },
  { files: ['examples/**/*.{ts,tsx,vue,svelte}', 'types/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['**/*.{vue,svelte}'],
    plugins: { html },
    settings: { 'html/html-extensions': ['.vue', '.svelte'] },
    // Only the script is read here. Each framework's own checker knows the template too.
    rules: { '@typescript-eslint/no-unused-vars': 'off', 'no-undef': 'off', 'prefer-const': 'off' },
  },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-non-null-assertion': 'error',
      'prefer-const': ['error', { destructuring: 'all' }],
    },
  },
  importRules('src/**', []),
  ...Object.entries(IMPORTS).map(([folder, allowed]) => importRules(`src/${folder}/**`, allowed)),
  ...Object.entries(EXCEPTIONS).map(([file, allowed]) => importRules(file, allowed)),
  // The first run the built files, whose addresses are known only then. The others load their drivers.
  {
    files: ['src/worker/{boot,script-files}.ts', 'src/databases/{duckdb,postgres,clickhouse}.ts'],
    rules: { 'no-restricted-syntax': ['error', ...NO_MARKUP] },
  },
);
