// The same work on several engines, in turns. Each answer is held against ours before any time is reported.
import { CASES } from './cases.js';
import { agree, timed } from './timed.js';

/** An engine that takes this many times as long as the best peer is no rival, and stops after so many rounds. */
const [FAR_BEHIND, FEWEST_ROUNDS] = [2, 3];

const started = (names) =>
  Promise.all(names.map(async (name) => (await import(`./engines/${name}.js`)).start()));
const bytesOf = async (name) => new Uint8Array(await (await fetch(`/out/${name}`)).arrayBuffer());

/** `turn` adds a time to a list, and gives cells if it is asked to. The first two engines take every round. */
async function inTurns(engines, rounds, turn) {
  const times = engines.map(() => []);
  let cells;
  for (let round = 0; round < rounds; round++) {
    for (const [at, engine] of engines.entries()) {
      const isBehind = at > 1 && Math.min(...times[at]) > FAR_BEHIND * Math.min(...times[1]);
      if (round >= FEWEST_ROUNDS && isBehind) continue;
      const answer = await turn(engine, times[at], round === FEWEST_ROUNDS - 1);
      if (answer && at === 0) cells = new Map(answer);
      else if (answer) agree(cells, answer, engine.name);
    }
  }
  return { cells: cells.size, times: Object.fromEntries(engines.map(({ name }, at) => [name, times[at]])) };
}

export async function pivots({ data, engines: names, rounds, cases = [...CASES.keys()] }) {
  const engines = await started(names);
  const [ours, ...others] = engines;
  const fileFor = ({ format = 'arrow' }) => bytesOf(`${data}.${format}`);
  const [file, tables, results] = [await fileFor(ours), new Map(), []];
  for (const engine of others)
    tables.set(engine, await engine.load(await fileFor(engine), engine.format ?? 'arrow'));
  for (const work of cases.map((index) => CASES[index])) {
    const able = engines.filter(({ can }) => can?.(work) ?? !can);
    const result = await inTurns(able, rounds, async (engine, times, isChecked) => {
      // Ours is fresh each time, so that nothing in it is cached.
      const table = engine === ours ? await ours.load(file) : tables.get(engine);
      const answer = await timed(times, () => engine.pivot(table, work));
      const cells = isChecked && (await engine.cells(answer, work));
      await engine.release?.(answer);
      if (engine === ours) await ours.drop(table);
      return cells;
    });
    results.push({ name: work.name, target: work.target, ...result });
  }
  return results;
}

export async function loads({ data, format, engines: names, rounds }) {
  const [engines, file] = [await started(names), await bytesOf(`${data}.${format}`)];
  return inTurns(engines, rounds, async (engine, times, isChecked) => {
    // Some take the buffer away.
    const bytes = file.slice();
    const table = await timed(times, () => engine.load(bytes, format));
    const answer = isChecked && (await engine.pivot(table, CASES[0]));
    const cells = answer && (await engine.cells(answer, CASES[0]));
    if (answer) await engine.release?.(answer);
    await engine.drop?.(table);
    return cells;
  });
}
