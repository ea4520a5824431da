import express from 'express';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { connect, exportPivot } from '../../dist/remote.js';
import { createHandler, openDuckDB, toNodeListener } from '../../dist/server.js';
import { listen } from '../support/servers.js';
import { shopFile } from '../support/shop.js';

const PARSERS = { none: [], json: [express.json()], raw: [express.raw({ type: '*/*' })] };

for (const [name, parsers] of Object.entries(PARSERS))
  test(`the handler is Express middleware, with body parser ${name}, and authorize sees Express's request`, async (t) => {
    const database = await openDuckDB(await shopFile(t));
    t.after(() => database.dispose());
    const handler = createHandler({
      database,
      authorize: (request, table, { user }) =>
        !!user && { filter: { field: 'Region', op: 'eq', value: user } },
    });
    const signIn = (request, response, next) => ((request.user = request.get('user')), next());
    const origin = await listen(
      t,
      express()
        .use(signIn, ...parsers)
        .use('/api/tables', toNodeListener(handler)),
    );
    const pivot = await connect(`${origin}/api/tables/sales`, { headers: { user: 'West' } }).pivot({
      rows: ['Product'],
      values: ['Units'],
    });
    assert.match(await (await exportPivot(pivot)).text(), /Figs,8\r\nTea,4\r\nGrand total,12/);
    await assert.rejects(connect(`${origin}/api/tables/sales`).describe(), { code: 'forbidden' });
  });
