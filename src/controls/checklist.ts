import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Choice } from '../actions/filters.js';
import { messageOf } from '../model/errors.js';
import { positionsOf } from '../model/ranges.js';
import type { Key } from '../model/schema.js';
import type { DistinctQuery } from '../model/table.js';
import { icon } from '../toolbar/icons.js';
import type { Desk } from './desk.js';
import { MemberList } from './member-list.js';

const ROW_HEIGHT = 28;
const ROWS_IN_VIEW = 9;
const OVERSCAN = 8;
/** Browsers cap an element's height. The rest are found by searching. */
const MAX_ROWS = 200_000;

/** A field's members, each with its count and a tick. Only those in view are drawn. */
export class Checklist {
  readonly #list: MemberList;
  #keys: Set<Key>;
  #isExcept: boolean;
  #active = 0;
  #scrollTop = 0;
  #failure?: string;
  #ticking?: Promise<void>;
  /** The keys that the search matches, where ticks have needed them all. */
  #matches?: readonly Key[];

  constructor(
    private readonly desk: Desk,
    query: DistinctQuery,
    { keys, isExcept }: Choice,
    private readonly textOf: (key: Key) => string,
    private readonly onChange: () => void,
  ) {
    [this.#keys, this.#isExcept] = [new Set(keys), isExcept];
    this.#list = new MemberList(desk.table, query, textOf, (request) => this.#follow(request));
  }

  get choice(): Choice {
    return { keys: [...this.#keys], isExcept: this.#isExcept };
  }

  /** Whether no member that is listed is ticked. */
  get isEmpty(): boolean {
    const { fullTotal, search } = this.#list;
    if (!this.#isExcept) return this.#keys.size === 0;
    const isOut = (index: number) => this.#keys.has(this.#list.at(index)?.key ?? null);
    return (
      search === '' &&
      fullTotal > 0 &&
      this.#keys.size >= fullTotal &&
      positionsOf([[0, fullTotal]]).every(isOut)
    );
  }

  /** As in a spreadsheet, a search that is applied while all is ticked keeps its matches. */
  async beforeApplying(): Promise<void> {
    await this.#ticking;
    if (this.#list.search !== '' && this.#isExcept && this.#keys.size === 0) await this.#keepMatches();
  }

  render(): TemplateResult {
    const [{ say, formatter }, list] = [this.desk, this.#list];
    const { total = 0, search } = list;
    const count = Math.min(total, MAX_ROWS);
    const first = Math.max(0, Math.min(Math.floor(this.#scrollTop / ROW_HEIGHT), count) - OVERSCAN);
    const rows = positionsOf([[first, Math.min(count, first + ROWS_IN_VIEW + 2 * OVERSCAN)]]);
    const option = (index: number) => {
      const member = list.at(index);
      return html`<div
        id="member-${index}"
        class=${index === this.#active ? 'active' : ''}
        role="option"
        aria-checked=${!!member && this.#isTicked(member.key)}
        aria-posinset=${index + 1}
        aria-setsize=${count}
        .style=${`top:${index * ROW_HEIGHT}px;height:${ROW_HEIGHT}px`}
        @click=${() => this.#toggle(index)}
      >
        <span class="tick">${icon('check')}</span
        ><bdi>${member ? this.textOf(member.key) : say('status.loading')}</bdi>
        <span class="count">${member ? formatter.value(member.count, { type: 'integer' }) : ''}</span>
      </div>`;
    };
    const state = this.#stateOfAll();
    const status =
      this.#failure ??
      (list.total === undefined
        ? say('status.loading')
        : total > count
          ? say('filter.firstMembers', { count })
          : say('filter.members', { count }));
    return html`<input
        type="search"
        autocomplete="off"
        aria-label=${say('filter.search')}
        placeholder=${say('filter.search')}
        .value=${live(search)}
        @input=${this.#onSearch}
        @keydown=${this.#onSearchKey}
      />
      <div class="list-head">
        <label class="check"
          ><input
            type="checkbox"
            .checked=${live(state === 'all')}
            .indeterminate=${live(state === 'some')}
            @change=${() => this.#tickAll(state !== 'all')}
          />${say(search ? 'filter.selectMatches' : 'filter.selectAll')}</label
        >
        ${search && total > 0 ? html`<button type="button" class="link" @click=${() => this.#follow((this.#ticking = this.#keepMatches().then(this.onChange)))}>${say('filter.onlyMatches')}</button>` : nothing}
      </div>
      <div
        class="members"
        .style=${`height:${Math.max(3, Math.min(list.fullTotal || ROWS_IN_VIEW, ROWS_IN_VIEW)) * ROW_HEIGHT}px`}
      >
        ${
          count === 0
            ? nothing
            : html`<div
                role="listbox"
                tabindex="0"
                aria-multiselectable="true"
                aria-label=${say('filter.byList')}
                aria-activedescendant=${rows.includes(this.#active) ? `member-${this.#active}` : nothing}
                .style=${`--length:${count * ROW_HEIGHT}px`}
                @scroll=${this.#onScroll}
                @keydown=${this.#onKeyDown}
              >
                ${rows.map(option)}
              </div>`
        }
      </div>
      <p class="hint" role="status">${status}</p>`;
  }

  #isTicked(key: Key): boolean {
    return this.#keys.has(key) !== this.#isExcept;
  }

  /** Of a long list it cannot be sure without all its keys, and then says "some". */
  #stateOfAll(): 'all' | 'none' | 'some' {
    if (this.#keys.size === 0) return this.#isExcept ? 'all' : 'none';
    const { total = 0 } = this.#list;
    const keys =
      this.#matches ??
      (total <= 200
        ? positionsOf([[0, total]]).map((index) => this.#list.at(index)?.key ?? null)
        : undefined);
    const ticked = keys?.filter((key) => this.#isTicked(key)).length;
    return ticked === 0 ? 'none' : keys && ticked === keys.length ? 'all' : 'some';
  }

  #tick(key: Key, isOn: boolean): void {
    if (isOn === this.#isExcept) this.#keys.delete(key);
    else this.#keys.add(key);
  }

  #toggle(index: number): void {
    const member = this.#list.at(index);
    this.#active = index;
    if (member) this.#tick(member.key, !this.#isTicked(member.key));
    this.onChange();
  }

  #tickAll(isOn: boolean): void {
    const tickMatches = async () => {
      this.#matches = await this.#list.keys();
      for (const key of this.#matches) this.#tick(key, isOn);
      this.onChange();
    };
    if (this.#list.search !== '') return this.#follow((this.#ticking = tickMatches()));
    [this.#keys, this.#isExcept] = [new Set(), isOn];
    this.onChange();
  }

  async #keepMatches(): Promise<void> {
    this.#matches = await this.#list.keys();
    [this.#keys, this.#isExcept] = [new Set(this.#matches), false];
  }

  #follow(request: Promise<void>): void {
    const { context, redraw } = this.desk;
    context.track(request.catch((error: unknown) => void (this.#failure = messageOf(error))).then(redraw));
  }

  #listbox(): HTMLElement | null {
    return this.desk.context.host.renderRoot.querySelector('.members > div');
  }

  readonly #onSearch = ({ target }: Event): void => {
    this.#active = this.#scrollTop = 0;
    this.#matches = this.#failure = undefined;
    this.#listbox()?.scrollTo(0, 0);
    const search = (target as HTMLInputElement).value;
    this.#list.find(search);
    if (this.#keys.size === 0 || search === '') return;
    const keep = (keys: readonly Key[]) => void (search === this.#list.search && (this.#matches = keys));
    this.#follow(this.#list.keys(search).then(keep));
  };

  readonly #onSearchKey = (event: KeyboardEvent): void => {
    if (event.key !== 'ArrowDown') return;
    event.preventDefault();
    this.#listbox()?.focus();
  };

  readonly #onScroll = ({ target }: Event): void => {
    this.#scrollTop = (target as Element).scrollTop;
    this.desk.redraw();
  };

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    const [{ key }, listbox, active] = [event, event.currentTarget as HTMLElement, this.#active];
    const last = Math.min(this.#list.total ?? 0, MAX_ROWS) - 1;
    const steps: Partial<Record<string, number>> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: ROWS_IN_VIEW,
      PageUp: -ROWS_IN_VIEW,
      Home: -active,
      End: last,
      ' ': 0,
    };
    if (key === 'Enter') return listbox.closest('form')?.requestSubmit();
    if (steps[key] === undefined) return;
    event.preventDefault();
    this.#active = Math.max(0, Math.min(active + steps[key], last));
    const top = this.#active * ROW_HEIGHT;
    this.#scrollTop = listbox.scrollTop = Math.min(
      top,
      Math.max(listbox.scrollTop, top + ROW_HEIGHT - listbox.clientHeight),
    );
    if (key === ' ') this.#toggle(active);
    this.desk.redraw();
  };
}
