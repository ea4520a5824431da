<script setup lang="ts">
import type { Config } from 'pivot-table-element';
import 'pivot-table-element/vue';
import { ref } from 'vue';
import { NEW_SALE, SALES, totalOf, withEdits } from './sales';

const sales = ref(SALES);
const file = ref<File>();
const config = ref<Config>({ rows: ['Region'], values: ['Revenue'] });
const clicked = ref('');

function open({ target }: Event) {
  file.value = (target as HTMLInputElement).files?.[0];
  config.value = { values: [{ agg: 'count' }] };
}
</script>

<template>
  <button id="add" @click="sales = [...sales, NEW_SALE]">Add a sale</button>
  <button id="regroup" @click="config = { ...config, rows: ['Product'] }">By product</button>
  <label>Open an Arrow file <input type="file" @change="open" /></label>
  <pivot-table
    :data="file ?? sales"
    :config="config"
    :editable="!file"
    no-drill
    flash
    @config-change="config = $event.detail.config"
    @cell-click="clicked = $event.detail.rowKey.join()"
    @cell-edit="sales = withEdits(sales, $event)"
  />
  <p>
    Revenue: <output id="total">{{ totalOf(sales) }}</output>
  </p>
  <p>
    Clicked: <output id="clicked">{{ clicked }}</output>
  </p>
  <p>
    Rows: <output id="rows">{{ JSON.stringify(config.rows) }}</output>
  </p>
</template>
