<script lang="ts">
  import type { Config } from 'pivot-table-element';
  import 'pivot-table-element/svelte';
  import { NEW_SALE, SALES, totalOf, withEdits } from './sales';

  let sales = $state(SALES);
  let file = $state<File>();
  let config = $state<Config>({ rows: ['Region'], values: ['Revenue'] });
  let clicked = $state('');

  function open({ target }: Event) {
    file = (target as HTMLInputElement).files?.[0];
    config = { values: [{ agg: 'count' }] };
  }
</script>

<button id="add" onclick={() => (sales = [...sales, NEW_SALE])}>Add a sale</button>
<button id="regroup" onclick={() => (config = { ...config, rows: ['Product'] })}>By product</button>
<label>Open an Arrow file <input type="file" onchange={open} /></label>
<pivot-table
  data={file ?? sales}
  {config}
  editable={!file}
  no-drill
  flash
  onconfig-change={({ detail }) => (config = detail.config)}
  oncell-click={({ detail }) => (clicked = detail.rowKey.join())}
  oncell-edit={(event) => (sales = withEdits(sales, event))}
></pivot-table>
<p>Revenue: <output id="total">{totalOf(sales)}</output></p>
<p>Clicked: <output id="clicked">{clicked}</output></p>
<p>Rows: <output id="rows">{JSON.stringify(config.rows)}</output></p>
