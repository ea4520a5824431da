import { missingPart, toPivotError, type PivotError } from '../model/errors.js';
import type { EditController } from './edit-controller.js';

/** Loads the code for editing when an element first becomes editable. */
export class EditSwitch {
  controller?: EditController;
  readonly #parts: ConstructorParameters<typeof EditController>;
  #loading?: Promise<void>;
  #failure?: PivotError;

  constructor(...parts: ConstructorParameters<typeof EditController>) {
    this.#parts = parts;
  }

  get error(): PivotError | undefined {
    return this.#failure ?? this.controller?.error;
  }

  get pending(): Promise<void> | undefined {
    return this.#loading ?? this.controller?.pending;
  }

  sync(editable: boolean, editing: unknown): void {
    if (!editable) this.#failure = undefined;
    if (this.controller) this.controller.sync(editable, editing);
    else if (editable && !this.#failure) this.#loading ??= this.#load();
  }

  async replay(way: 'undo' | 'redo'): Promise<boolean> {
    return this.controller?.replay(way) ?? false;
  }

  async #load(): Promise<void> {
    const [host, , , , listener] = this.#parts;
    try {
      const { EditController } = await import('./edit-controller.js').catch(missingPart('code for editing'));
      this.controller = new EditController(...this.#parts);
    } catch (error) {
      listener.onError((this.#failure = toPivotError(error)));
    }
    this.#loading = undefined;
    host.requestUpdate();
  }
}
