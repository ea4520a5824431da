import type { Say } from '../messages/messages.js';
import type { ControlsContext, Scene } from './controls-context.js';
import type { Dialog } from './dialogs.js';

/** What a menu or a dialog is made with. Its scene is that of the moment at which it was asked for. */
export interface Desk extends Scene {
  readonly context: ControlsContext;
  readonly say: Say;
  readonly apply: ControlsContext['apply'];
  /** Where the menu was, or the button is. */
  show(dialog: Dialog): void;
  isShowing(dialog: Dialog): boolean;
  readonly close: () => void;
  readonly redraw: () => void;
}

/** For a name that is written for the middle of a sentence. */
export function capitalized(text: string, { formatter }: Scene): string {
  return text.replace(/^./u, (first) => first.toLocaleUpperCase([...formatter.locales]));
}

/** The fields that the user is offered, computed ones last. */
export function offeredFields({ fields, config, rights }: Scene): string[] {
  return [...fields, ...(config.computed ?? [])]
    .map(({ name }) => name)
    .filter((name) => !rights.fields.get(name)?.hidden);
}

/** Those, with their labels, and with one that is in use though it is not offered. */
export function fieldChoices(
  scene: Scene,
  current?: string,
  isFit: (field: string) => boolean = () => true,
): [string, string][] {
  const names = new Set([...offeredFields(scene).filter(isFit), ...(current ? [current] : [])]);
  return Array.from(names, (name) => [name, scene.formatter.fieldLabel(name)]);
}
