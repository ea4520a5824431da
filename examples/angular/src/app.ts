import { Component, computed, CUSTOM_ELEMENTS_SCHEMA, signal } from '@angular/core';
import 'pivot-table-element';
import type { CellEditEvent, Config } from 'pivot-table-element';
import { NEW_SALE, SALES, totalOf, withEdits } from './sales';

@Component({
  selector: 'app-root',
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <button id="add" (click)="add()">Add a sale</button>
    <button id="regroup" (click)="regroup()">By product</button>
    <label>Open an Arrow file <input #picker type="file" (change)="open(picker)" /></label>
    <pivot-table
      [data]="file() ?? sales()"
      [config]="config()"
      [editable]="!file()"
      no-drill
      flash
      (config-change)="config.set($event.detail.config)"
      (cell-click)="clicked.set($event.detail.rowKey.join())"
      (cell-edit)="save($event)"
    />
    <p>
      Revenue: <output id="total">{{ total() }}</output>
    </p>
    <p>
      Clicked: <output id="clicked">{{ clicked() }}</output>
    </p>
    <p>
      Rows: <output id="rows">{{ rows() }}</output>
    </p>
  `,
})
export class App {
  readonly sales = signal(SALES);
  readonly file = signal<File | undefined>(undefined);
  readonly config = signal<Config>({ rows: ['Region'], values: ['Revenue'] });
  readonly clicked = signal('');
  readonly total = computed(() => totalOf(this.sales()));
  readonly rows = computed(() => JSON.stringify(this.config().rows));

  add() {
    this.sales.update((sales) => [...sales, NEW_SALE]);
  }

  regroup() {
    this.config.update((config) => ({ ...config, rows: ['Product'] }));
  }

  save(event: CellEditEvent) {
    this.sales.update((sales) => withEdits(sales, event));
  }

  open({ files }: HTMLInputElement) {
    this.file.set(files?.[0]);
    this.config.set({ values: [{ agg: 'count' }] });
  }
}
