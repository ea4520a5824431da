import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SHOW_AS_MODES } from '../../build/model/config.js';
import { assertSameCells, loadSource } from '../support/duckdb.js';
import { cellsOf, seeded } from '../support/engine.js';
import { groupBy, keySql, levelsOf, measureSql } from '../support/pivot-sql.js';
import { optional, pick, randomRows } from '../support/random-pivots.js';

const YEARLY = ['year', 'quarter', 'month', 'week', 'day'];
const sort = pick([{}, {}, { direction: 'desc' }]);
const dated = (grains) => optional({ field: fc.constant('day'), by: pick(grains), sort });
const dimensions = fc.array(
  fc.oneof(optional({ field: pick(['word', 'small', 'flag']), sort }), dated([...YEARLY, 'month_of_year'])),
  { maxLength: 2 },
);
const DAYS = [
  '2023-02-28',
  '2023-03-01',
  '2023-07-03',
  '2024-02-28',
  '2024-02-29',
  '2024-07-03',
  '2025-02-28',
  '2025-07-03',
  null,
];

/** The SQL for one level's cells, with `v` as it is shown. Each key is a column, named `r0`, `r1`, `c0` or `c1`. */
function shownSql(config, { rowDepth, columnDepth }) {
  const [{ showAs, along, ...measure }] = config.values;
  const named = (axis, depth) =>
    config[axis].slice(0, depth).map((dimension, at) => ({ ...dimension, name: axis[0] + at }));
  const [rows, columns] = [named('rows', rowDepth), named('columns', columnDepth)];
  const [all, own, other] = [
    [...rows, ...columns],
    ...(along === 'rows' ? [rows, columns] : [columns, rows]),
  ];
  const names = (keys) => keys.map(({ name }) => name);
  const cells = (keys) =>
    `(SELECT ${[...keys.map((key) => `${keySql(key)} AS ${key.name}`), `(${measureSql(measure)})::DOUBLE AS v`]} FROM source ${groupBy(keys)})`;
  const matching = (keys, keyOf = ({ name }) => `cell.${name}`) =>
    ['true', ...keys.map((key) => `that.${key.name} IS NOT DISTINCT FROM ${keyOf(key)}`)].join(' AND ');
  const at = (keys, keyOf) => `(SELECT that.v FROM ${cells(keys)} that WHERE ${matching(keys, keyOf)})`;

  const [parents, member] = [own.slice(0, -1), own.at(-1)];
  const order = member && `ORDER BY ${member.name} ${member.sort.direction ?? 'asc'} NULLS LAST`;
  const siblings = `PARTITION BY ${['true', ...names([...parents, ...other])]}`;
  const members =
    member &&
    `(SELECT ${names(own)}, lag(${member.name}) OVER w AS before, row_number() OVER w AS nth FROM ${cells(own)} WINDOW w AS (PARTITION BY ${['true', ...names(parents)]} ${order}))`;
  const previous = member
    ? `CASE WHEN nth > 1 THEN ${at(all, ({ name }) => (name === member.name ? 'cell.before' : `cell.${name}`))} END`
    : 'NULL::DOUBLE';
  const years = all.filter(({ by }) => YEARLY.includes(by));
  const earlier = ({ name, by }) =>
    by === 'year'
      ? `cell.${name} - 1`
      : YEARLY.includes(by)
        ? `(left(cell.${name}, 4)::INT - 1) || substr(cell.${name}, 5)`
        : `cell.${name}`;
  const lastYear =
    years.length > 0 ? `CASE WHEN ${years[0].name} IS NOT NULL THEN ${at(all, earlier)} END` : 'NULL::DOUBLE';
  const running = member ? `sum(v) OVER (${siblings} ${order})` : 'v';
  const rank = (direction) =>
    member
      ? `CASE WHEN v IS NOT NULL THEN rank() OVER (${siblings} ORDER BY v ${direction} NULLS LAST) END`
      : 'NULL';
  const over = (part, whole) => `(${part}) / nullif(${whole}, 0)`;
  const shown = {
    raw: 'v',
    pct_of_total: over('v', at([])),
    pct_of_row: over('v', at(rows)),
    pct_of_col: over('v', at(columns)),
    pct_of_parent: over('v', at([...parents, ...other])),
    difference: `v - ${previous}`,
    pct_difference: over(`v - ${previous}`, previous),
    year_difference: `v - ${lastYear}`,
    pct_year_difference: over(`v - ${lastYear}`, lastYear),
    running_total: running,
    pct_running_total: over(running, member ? `sum(v) OVER (${siblings})` : 'v'),
    rank: rank('DESC'),
    rank_ascending: rank('ASC'),
    index: over(`v * ${at([])}`, `${at(rows)} * ${at(columns)}`),
  }[showAs];
  const source = member
    ? `(SELECT cell.*, before, nth FROM ${cells(all)} cell JOIN ${members} that ON ${matching(own)})`
    : cells(all);
  return `SELECT ${[...names(all), `(${shown})::DOUBLE`]} FROM ${source} cell`;
}

for (const showAs of SHOW_AS_MODES) {
  test(`${showAs} equals DuckDB’s on every cell and total, along either axis`, async () => {
    const value = optional({
      field: fc.constant('small'),
      agg: pick(['sum', 'count', 'max', 'median', 'count_distinct']),
      showAs: fc.constant(showAs),
      along: pick(['rows', 'columns']),
    });
    const configs = optional({ rows: dimensions, columns: dimensions, values: fc.tuple(value) }).filter(
      ({ rows, columns }) =>
        !showAs.includes('year') || [...rows, ...columns].some(({ by }) => YEARLY.includes(by)),
    );
    let results = 0;
    const property = fc.asyncProperty(randomRows, configs, async (some, config) => {
      const rows = some
        .slice(0, 200)
        .map((row, at) => ({ ...row, day: DAYS[(at * 7 + (at >> 3)) % DAYS.length] }));
      await loadSource(rows);
      const cells = await cellsOf(rows, config);
      await assertSameCells(
        cells,
        levelsOf(config).map((level) => ({ ...level, sql: shownSql(config, level) })),
      );
      results += cells.filter(({ values }) => values[0] !== null).length;
    });
    const { seed, numRuns } = seeded(40);
    await fc.assert(property, { seed: seed + SHOW_AS_MODES.indexOf(showAs), numRuns });
    assert.ok(results > 50, `only ${results} cells had a result`);
  });
}
