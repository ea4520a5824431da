import type { LitElement, ReactiveController } from 'lit';
import { readChildren, readTarget, type Markup } from '../markup/read-markup.js';
import type { PivotError } from '../model/errors.js';
import type { ConfigInputs } from './config-inputs.js';
import type { DataController } from './data-controller.js';

const CHANGES = {
  subtree: true,
  childList: true,
  characterData: true,
  attributeFilter: ['type', 'data-role', 'data-value'],
};

/** Takes data and config from the element's children, or data from the element that `src="#id"` names, and follows changes to them. */
export class MarkupController implements ReactiveController {
  error?: PivotError;
  /** Settles when the parser is through with the document. Half a table would give wrong numbers. */
  parsing?: Promise<void>;
  readonly #observer = new MutationObserver(() => this.#changed());
  /** Undefined while the markup is to be read again. */
  #seen?: readonly unknown[];
  #config?: string;

  constructor(
    private readonly host: LitElement,
    private readonly data: DataController,
    private readonly inputs: ConfigInputs,
    private readonly onError: (error: PivotError) => void,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.#seen = undefined;
  }

  hostDisconnected(): void {
    this.#observer.disconnect();
  }

  sync(): void {
    const { host, data } = this;
    const { fragment, hasInput } = data;
    if (host.ownerDocument.readyState === 'loading' && (fragment !== undefined || !isFollowed(host))) {
      this.parsing ??= new Promise((resolve) =>
        host.ownerDocument.addEventListener('readystatechange', () => resolve(this.#parsed()), {
          once: true,
        }),
      );
      return;
    }
    const target =
      fragment === undefined ? undefined : (host.getRootNode() as Document).getElementById(fragment);
    const seen = [fragment, target, hasInput];
    if (this.#seen?.every((part, at) => part === seen[at])) return;
    this.#seen = seen;
    this.#observer.disconnect();
    for (const node of [host, target]) if (node) this.#observer.observe(node, CHANGES);
    const children = host.childElementCount > 0 ? readChildren(host, hasInput) : {};
    data.setWritten(target === undefined ? children.data : readTarget(target, `#${fragment}`));
    this.#takeConfig(children);
  }

  /** At first, a config that the page has set in another way stands. */
  #takeConfig({ config, error }: Markup): void {
    if (error?.message !== this.error?.message) {
      this.error = error;
      if (error) queueMicrotask(() => this.onError(error));
    }
    if (config === undefined || config === this.#config) return;
    if (this.#config !== undefined || !this.inputs.hasConfig) this.inputs.setConfig(config);
    this.#config = config;
  }

  #parsed(): void {
    this.parsing = undefined;
    this.#changed();
  }

  #changed(): void {
    this.#seen = undefined;
    this.host.requestUpdate();
  }
}

/** Whether the parser has gone past a node's end. */
function isFollowed(node: Node | null): boolean {
  return (
    !!node && (!!node.nextSibling || isFollowed(node instanceof ShadowRoot ? node.host : node.parentNode))
  );
}
