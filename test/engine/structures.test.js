// The data structures, each against the plain way of doing its job.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ScrollAxis } from '../../build/grid/scroll-axis.js';
import { sortByWeight } from '../../build/pivot/sort-by-weight.js';
import { IsoParser } from '../../build/calendar/iso-parser.js';
import { ByteDictionary } from '../../build/store/byte-dictionary.js';
import { PairIndex } from '../../build/store/pair-index.js';
import { randomFrom, seeded } from '../support/engine.js';

test('a pair index gives the slots that a Map would, as it changes between direct and hashed', () => {
  const growth = fc.array(fc.tuple(fc.constantFrom(0, 1, 30, 5000), fc.constantFrom(0, 2, 400, 90_000)), {
    minLength: 1,
    maxLength: 8,
  });
  const property = fc.property(fc.integer(), growth, (seed, steps) => {
    const [random, index, known] = [randomFrom(seed), new PairIndex(), new Map()];
    const limits = [1, 1];
    for (const step of steps) {
      const [firsts, seconds] = step.map(
        (more, side) => ((limits[side] += more), new Int32Array(500).map(() => random() * limits[side])),
      );
      const slots = new Int32Array(500);
      index.assign(firsts, seconds, 500, limits, slots);
      slots.forEach((slot, at) => {
        const pair = `${firsts[at]} ${seconds[at]}`;
        if (!known.has(pair)) known.set(pair, known.size);
        assert.equal(slot, known.get(pair));
      });
      for (const first of firsts)
        assert.equal(index.find(first, seconds[0]), known.get(`${first} ${seconds[0]}`) ?? -1);
    }
  });
  fc.assert(property, seeded(60));
});

test('a pair index has no table while pairs come in order, and makes one when they stop', () => {
  const index = new PairIndex();
  const assign = (firsts, seconds, width) => {
    const slots = new Int32Array(firsts.length);
    index.assign(Int32Array.from(firsts), Int32Array.from(seconds), firsts.length, [9, width], slots);
    return [...slots];
  };
  assert.deepEqual(assign([0, 1, 0, 2], [0, 0, 0, 0], 1), [0, 1, 0, 2]);
  assert.deepEqual([index.find(2, 0), index.find(3, 0), index.find(1, 1)], [2, -1, -1]);
  assert.deepEqual(assign([3, 7, 1], [0, 0, 0], 1), [3, 4, 1]);
  assert.deepEqual(assign([7, 1], [0, 1], 2), [4, 5]);
});

test('a byte dictionary gives the codes that a Map would', () => {
  const bytes = fc.uint8Array({ min: 0, max: 2, minLength: 1, maxLength: 400 });
  const property = fc.property(fc.integer(), bytes, (seed, source) => {
    const [random, dictionary, known] = [randomFrom(seed), new ByteDictionary(), new Map()];
    const starts = new Int32Array(2000).map(() => random() * source.length);
    const ends = starts.map((start) => Math.min(source.length, start + random() * 14));
    const codes = new Int32Array(starts.length);
    dictionary.code(source, starts, ends, starts.length, codes);
    codes.forEach((code, at) => {
      const run = source.subarray(starts[at], ends[at]).join();
      if (!known.has(run)) known.set(run, known.size + 1);
      assert.equal(code, known.get(run));
    });
  });
  fc.assert(property, seeded(40));
});

test('sorting by weight equals a stable comparison sort', () => {
  const pool = fc.array(fc.oneof(fc.double(), fc.integer()), { minLength: 1, maxLength: 60 });
  const property = fc.property(
    fc.integer(),
    pool,
    fc.constantFrom(3, 100, 3000),
    fc.constantFrom('asc', 'desc'),
    (seed, pool, length, direction) => {
      const random = randomFrom(seed);
      const weights = Array.from({ length }, () => pool[Math.floor(random() * pool.length)]);
      const items = Int32Array.from(weights.keys());
      const compare = (a, b) =>
        Number.isNaN(a) - Number.isNaN(b) || ((a > b) - (a < b)) * (direction === 'asc' ? 1 : -1);
      sortByWeight(items, (item) => weights[item], direction);
      assert.deepEqual(
        [...items],
        [...weights.keys()].sort((a, b) => compare(weights[a], weights[b])),
      );
    },
  );
  fc.assert(property, seeded(200));
});

test('ISO times are read as Date reads them, and impossible ones are not', () => {
  const iso = new IsoParser();
  const date = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const property = fc.property(date, fc.constantFrom('Z', '+05:30', '-08:00'), (date, zone) => {
    const text = date.toISOString().replace('Z', zone);
    assert.equal(iso.parseText(text), Date.parse(text));
  });
  fc.assert(property, seeded(2000));
  for (const text of [
    '2025-02-29',
    '1900-02-29',
    '2025-04-31',
    '2025-13-01',
    '20x5-01-01',
    '2025-01-01T25:00',
    '2025-01-01 10:00 pm',
    '2025-01-01x',
  ]) {
    assert.equal(iso.parseText(text), NaN, text);
  }
});

test('on a squeezed scroll axis small steps move one to one, and the ends meet', () => {
  const [content, view] = [300_000_000, 500];
  const move = fc.oneof(
    fc.record({ step: fc.integer({ min: -2000, max: 2000 }) }),
    fc.record({ to: fc.double({ min: 0, max: 1, noNaN: true }) }),
  );
  const property = fc.property(fc.array(move, { maxLength: 60, size: 'max' }), (moves) => {
    const axis = new ScrollAxis();
    axis.resize(content, view);
    const scroll = (position) => {
      axis.scrolled(position);
      if (axis.moved) axis.arrived(axis.position);
    };
    for (const { step, to } of moves) {
      const before = axis.offset;
      scroll(step === undefined ? Math.round(to * (axis.size - view)) : axis.position + step);
      if (step !== undefined) assert.equal(axis.offset, Math.max(0, Math.min(before + step, content - view)));
      assert.equal(axis.position === 0, axis.offset === 0);
      assert.equal(axis.position === axis.size - view, axis.offset === content - view);
    }
  });
  fc.assert(property, seeded(500));
});
