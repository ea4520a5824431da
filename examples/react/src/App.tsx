import type { Config } from 'pivot-table-element';
import 'pivot-table-element/react';
import { useState, type ChangeEvent } from 'react';
import { NEW_SALE, SALES, totalOf, withEdits } from './sales';

export default function App() {
  const [sales, setSales] = useState(SALES);
  const [file, setFile] = useState<File>();
  const [config, setConfig] = useState<Config>({ rows: ['Region'], values: ['Revenue'] });
  const [clicked, setClicked] = useState('');

  function open({ target }: ChangeEvent<HTMLInputElement>) {
    setFile(target.files?.[0]);
    setConfig({ values: [{ agg: 'count' }] });
  }

  return (
    <>
      <button id="add" onClick={() => setSales([...sales, NEW_SALE])}>
        Add a sale
      </button>
      <button id="regroup" onClick={() => setConfig({ ...config, rows: ['Product'] })}>
        By product
      </button>
      <label>
        Open an Arrow file <input type="file" onChange={open} />
      </label>
      <pivot-table
        data={file ?? sales}
        config={config}
        editable={!file}
        no-drill
        flash
        onconfig-change={({ detail }) => setConfig(detail.config)}
        oncell-click={({ detail }) => setClicked(detail.rowKey.join())}
        oncell-edit={(event) => setSales(withEdits(sales, event))}
      />
      <p>
        Revenue: <output id="total">{totalOf(sales)}</output>
      </p>
      <p>
        Clicked: <output id="clicked">{clicked}</output>
      </p>
      <p>
        Rows: <output id="rows">{JSON.stringify(config.rows)}</output>
      </p>
    </>
  );
}
