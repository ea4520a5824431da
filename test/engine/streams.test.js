import { RecordBatchStreamWriter, tableFromArrays, tableToIPC } from 'apache-arrow';
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { loadTable } from 'pivot-table-element/engine';
import { fails, inParts } from '../support/engine.js';

const keyed = () => loadTable([{ id: 1, v: 1 }], { key: 'id' });
const valuesOf = async (table) => (await table.records()).map(({ v }) => v);
const nextUpdate = (table) => new Promise((resolve) => table.subscribe(resolve));
const batch = (id, v) => tableFromArrays({ id: Int32Array.from(id), v: Float64Array.from(v) });
const streamOf = (...tables) =>
  RecordBatchStreamWriter.writeAll(tables.flatMap(({ batches }) => batches)).toUint8Array(true);

test('a table takes each batch only when it has applied the last', async () => {
  const table = await keyed();
  let applied = 0;
  table.subscribe(() => applied++);
  const waits = [];
  async function* batches() {
    for (const item of [[{ id: 2, v: 2 }], { id: [1], v: [5] }, { remove: [2] }, batch([3], [3])]) {
      waits.push(applied);
      yield item;
    }
  }
  assert.deepEqual(await table.consume(batches()), { added: 2, changed: 1, removed: 1, rowCount: 2 });
  assert.deepEqual(
    [waits, await valuesOf(table)],
    [
      [0, 1, 2, 3],
      [5, 3],
    ],
  );
  await table.consume(ReadableStream.from([[{ id: 1 }]]), { as: 'remove' });
  assert.deepEqual(await valuesOf(table), [3]);
});

test('an Arrow stream over fetch shows each batch as it arrives', async (t) => {
  const [one, both] = [streamOf(batch([1], [5])), streamOf(batch([1], [5]), batch([2, 3], [6, 7]))];
  const table = await keyed();
  const server = createServer(async (_, response) => {
    response.write(one.subarray(0, -8));
    await nextUpdate(table);
    response.end(both.subarray(one.length - 8));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  t.after(() => server.close().closeAllConnections());
  const result = await table.consume(new URL(`http://127.0.0.1:${server.address().port}/`));
  assert.deepEqual(
    [result, await valuesOf(table)],
    [{ added: 2, changed: 1, removed: 0, rowCount: 3 }, [5, 6, 7]],
  );
});

test('Arrow bytes may be cut anywhere, and one stream may follow another', async () => {
  const texts = (id, k) => tableToIPC(tableFromArrays({ id: [id], k: [k] }));
  for (const lengths of [[1], [7, 100], [8], [1e6]]) {
    const table = await loadTable([]);
    await table.consume(inParts(Buffer.concat([texts(1, 'a'), texts(2, 'b')]), lengths));
    assert.deepEqual(await table.records(), [
      { id: 1, k: 'a' },
      { id: 2, k: 'b' },
    ]);
  }
});

test('a fault ends a stream, names its batch, and keeps what came before', async () => {
  const table = await keyed();
  let isClosed = false;
  function* batches() {
    try {
      yield* [[{ id: 2, v: 2 }], [{ id: 3, v: 'x' }], [{ id: 4, v: 4 }]];
    } finally {
      isClosed = true;
    }
  }
  await fails(table.consume(batches()), 'type-mismatch', /^Batch 2: Row 1 of "upsert" has "x"/);
  assert.deepEqual([await valuesOf(table), isClosed], [[1, 2], true]);
  const broken = new ReadableStream({ pull: (controller) => controller.error(new Error('reset')) });
  await fails(table.consume(broken), 'truncated-data', /reset/);
  const bytes = streamOf(batch([5], [5]), batch([6, 7], [6, 7]));
  for (const cut of [9, 16, 40, 120])
    await fails(table.consume(new Response(bytes.slice(0, -cut))), 'truncated-data', /middle of a batch/);
  assert.deepEqual(await valuesOf(table), [1, 2, 5]);
  await fails(table.consume(new Response('id,v\n1,2\n')), 'invalid-data', /not Arrow/);
  await fails(table.consume(new Response('', { status: 404 })), 'fetch-failed', /404/);
  await fails(table.consume('ticks.arrow'), 'invalid-argument', /URL object/);
  await fails(table.consume([null]), 'invalid-argument', /Batch 1: .*null, which is not rows/);
  assert.equal((await table.consume(new Response(''))).rowCount, 3);
});

test('a signal, or the end of the table, stops a stream that has gone quiet', async () => {
  for (const first of [[{ id: 2, v: 2 }], streamOf(batch([2], [2])).subarray(0, -8)]) {
    for (const code of ['aborted', 'disposed']) {
      const [table, controller] = [await keyed(), new AbortController()];
      let cancel;
      const cancelled = new Promise((resolve) => (cancel = resolve));
      const stream = new ReadableStream({ start: (queue) => queue.enqueue(first), cancel });
      const consumed = table.consume(stream, { signal: controller.signal });
      await nextUpdate(table);
      await (code === 'aborted' ? controller.abort() : table.dispose());
      await fails(consumed, code, /cancelled|disposed/);
      await cancelled;
    }
  }
});

test('an Arrow file, a Blob and a buffer that is used again are streams too', async () => {
  const bytes = streamOf(batch([2], [2]), batch([3], [3]));
  function* refilling(buffer = new Uint8Array(8)) {
    for (let at = 0; at < bytes.length; at += 8) yield (buffer.set(bytes.subarray(at, at + 8)), buffer);
  }
  for (const stream of [
    new Response(tableToIPC(batch([2, 3], [2, 3]), 'file')),
    new Blob([bytes]),
    bytes,
    refilling(),
  ]) {
    const table = await keyed();
    await table.consume(stream);
    assert.deepEqual(await valuesOf(table), [1, 2, 3]);
  }
});

test('what only looks like a stream is refused for what it is', async () => {
  const [table, locked, bytes] = [await keyed(), new ReadableStream(), streamOf(batch([2], [2]))];
  locked.getReader();
  await fails(table.consume(locked), 'invalid-argument', /has a reader already/);
  await fails(
    table.consume([{ upsert: [{ id: 1 }], delete: [1] }]),
    'invalid-argument',
    /no option "delete"/,
  );
  for (const body of ['null', gzipSync(bytes)])
    await fails(table.consume(new Response(body)), 'invalid-data', /not Arrow/);
  await fails(table.consume(bytes.slice(0, -4)), 'truncated-data', /middle of a batch/);
});

test('a signal stops between two batches that came in one piece', async () => {
  const [table, controller] = [await keyed(), new AbortController()];
  table.subscribe(() => controller.abort());
  await fails(
    table.consume(streamOf(batch([2], [2]), batch([3], [3])), { signal: controller.signal }),
    'aborted',
    /cancelled/,
  );
  assert.deepEqual(await valuesOf(table), [1, 2]);
});
