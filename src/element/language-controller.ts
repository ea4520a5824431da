import type { LitElement, ReactiveController } from 'lit';
import { Formatter } from '../format/formatter.js';
import { sayIn, type Messages, type Say } from '../messages/messages.js';
import { loadTranslation } from '../messages/translations.js';
import { nextTask } from '../model/pacer.js';
import { pageLanguage, rootsOf } from './page-context.js';
import type { PageOptions } from './page-options.js';

/** Keeps the words and the formatter in step with the nearest `lang`, and with the page's messages and labels. */
export class LanguageController implements ReactiveController {
  /** Rises when the words are to change. */
  version = 0;
  #say = sayIn('');
  #formatter?: Promise<Formatter>;
  #words: Promise<Say> = Promise.resolve(this.#say);
  #seen: { language?: string; messages?: Messages; labels?: string } = {};
  #observer?: MutationObserver;

  constructor(
    private readonly host: LitElement,
    private readonly options: PageOptions,
  ) {
    host.addController(this);
  }

  /** Always in the language of the moment; in English until that has loaded. */
  readonly say: Say = (name, values) => this.#say(name, values);

  get loading(): Promise<unknown> {
    return this.#words;
  }

  formatter(): Promise<Formatter> {
    const [{ language = '' }, { fields }] = [this.#seen, this.options.rights];
    return (this.#formatter ??= this.#words.then(async (say) => {
      // A page's first formatter takes some 20 ms, so it gets a task of its own, while the worker is idle.
      await nextTask();
      const formatter = new Formatter(
        language,
        say,
        (field) => fields.get(field)?.label ?? (field || say('key.emptyText')),
      );
      await nextTask();
      return formatter;
    }));
  }

  sync(): void {
    const [language, messages] = [pageLanguage(this.host), this.options.messages.value];
    const labels = JSON.stringify(
      Object.entries(this.options.fields.value).map(([name, { label }]) => label && [name, label]),
    );
    const seen = this.#seen;
    if (language === seen.language && messages === seen.messages && labels === seen.labels) return;
    [this.#seen, this.#formatter] = [{ language, messages, labels }, undefined];
    const version = ++this.version;
    const translation = loadTranslation(language);
    if (!translation) {
      this.#words = Promise.resolve((this.#say = sayIn(language, messages)));
      return;
    }
    // English is better than nothing, where the table cannot be fetched.
    this.#words = translation
      .catch(() => ({}))
      .then((table) => {
        const say = sayIn(language, { ...table, ...messages });
        if (version === this.version) this.#say = say;
        this.host.requestUpdate();
        return say;
      });
  }

  hostConnected(): void {
    this.#observer = new MutationObserver(() => this.host.requestUpdate());
    for (const root of rootsOf(this.host))
      this.#observer.observe(root, { subtree: true, attributeFilter: ['lang', 'dir'] });
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
  }
}
