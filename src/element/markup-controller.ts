import type { LitElement, ReactiveController } from 'lit';
import { readChildren, readTarget, type Markup } from '../markup/read-markup.js';
import type { PivotError } from '../model/errors.js';
import type { ConfigInputs } from './config-inputs.js';
import type { DataController } from './data-controller.js';

const CHANGES = {
  subtree: true,
  childList: true,
  characterData: true,
  attributeFilter: ['type', 'data-role', 'data-value', 'datetime', 'value', 'hidden', 'rowspan', 'colspan'],
};

/** Takes data and config from the element's children, or data from the element that `src="#id"` names, and follows changes to them. */
export class MarkupController implements ReactiveController {
  error?: PivotError;
  /** Settles when the parser is through with the document. Half a table would give wrong numbers. */
  parsing?: Promise<void>;
  readonly #observer = new MutationObserver(() => this.#changed());
  /** Notices when another element, or none, has the id. */
  readonly #finder = new MutationObserver(() => this.#target() !== this.#seen?.[1] && this.#changed());
  /** Undefined while the markup is to be read again. */
  #seen?: readonly unknown[];
  #config?: string;
  /** Whether that has been given to the element. */
  #isTaken = false;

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
    this.#finder.disconnect();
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
    const target = this.#target();
    const seen = [fragment, target, hasInput];
    if (this.#seen?.every((part, at) => part === seen[at])) return;
    this.#seen = seen;
    this.#observer.disconnect();
    this.#finder.disconnect();
    if (target !== undefined)
      this.#finder.observe(host.getRootNode(), { subtree: true, childList: true, attributeFilter: ['id'] });
    for (const node of [host, target]) if (node) this.#observer.observe(node, CHANGES);
    const children = host.childElementCount > 0 ? readChildren(host, hasInput) : {};
    data.setWritten(target === undefined ? children.data : readTarget(target, `#${fragment}`));
    this.#takeConfig(children);
  }

  /** A config that the page had set in another way stands. */
  #takeConfig({ config, error }: Markup): void {
    if (error?.message !== this.error?.message) {
      this.error = error;
      if (error) queueMicrotask(() => this.onError(error));
    }
    if (config === this.#config) return;
    this.#config = config;
    if (!this.#isTaken && this.inputs.hasConfig) return;
    this.#isTaken = config !== undefined;
    this.inputs.setConfig(config);
  }

  #target(): Element | null | undefined {
    const { fragment } = this.data;
    return fragment === undefined
      ? undefined
      : (this.host.getRootNode() as Document).getElementById(fragment);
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
