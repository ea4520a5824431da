import { html, nothing, type TemplateResult } from 'lit';
import type { MessageName } from '../messages/messages.js';
import { messageOf, PivotError } from '../model/errors.js';
import type { Action } from './controls-context.js';
import type { Desk } from './desk.js';
import type { Dialog } from './dialogs.js';
import type { Binding } from './inputs.js';

export interface FormParts<State> {
  readonly title: string;
  readonly isWide?: boolean;
  readonly state: State;
  body(form: Form<State>): unknown;
  /** Throws, in words, if the state is not fit to apply. */
  action(state: State): Action;
  /** Offered beside "Apply". */
  remove?(): Action | false | undefined;
  beforeApplying?(): Promise<void> | undefined;
  onApplied?(state: State): void;
}

/** What is missing is told only when the user tries to go on, not while they are on their way to it. */
export class Incomplete extends Error {}

/** A fault is told when typing pauses. */
const PAUSE_MS = 150;

/** A dialog that gathers some choices, checks them as they are made, and applies them as one change. */
export class Form<State> implements Dialog {
  readonly title: string;
  readonly isWide?: boolean;
  readonly state: State;
  isDirty = false;
  #problem?: unknown;
  #edits = 0;
  #isApplying = false;

  constructor(
    readonly desk: Desk,
    private readonly parts: FormParts<State>,
  ) {
    ({ title: this.title, isWide: this.isWide, state: this.state } = parts);
  }

  bind<Name extends keyof State>(name: Name): Binding<State[Name]> {
    return {
      value: this.state[name],
      set: (value) => {
        this.state[name] = value;
        this.changed();
      },
    };
  }

  changed(): void {
    const edits = ++this.#edits;
    this.isDirty = true;
    this.desk.redraw();
    const check = async () => {
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      const problem = edits === this.#edits && (await this.#findProblem());
      if (edits === this.#edits) this.#tell(problem instanceof Incomplete ? undefined : problem);
    };
    this.desk.context.track(check());
  }

  /** The fault, if it lies in this formula: its place and its cause. */
  faultIn(formula: string): { readonly position: number; readonly cause: string } | undefined {
    const problem = this.#problem;
    const [, excerpt, cause] = /^In \S+, (".*?"), at character \d+: (.*)$/s.exec(messageOf(problem)) ?? [];
    const isOwn = excerpt && JSON.stringify(formula).includes(excerpt.replace(/^"…?|…?"$/g, ''));
    return isOwn && problem instanceof Error && 'position' in problem
      ? { position: Number(problem.position), cause }
      : undefined;
  }

  render(): TemplateResult {
    const { say } = this.desk;
    const remove = this.parts.remove?.();
    const body = this.parts.body(this);
    const isTold = Object.values(this.state as object).some(
      (value) => typeof value === 'string' && this.faultIn(value),
    );
    const problem = this.#problem === undefined || isTold ? undefined : this.#problem;
    return html`<form novalidate @submit=${this.submit}>
      <div class="dialog-body">${body}</div>
      <p class="problem" role="alert" dir="auto" lang=${problem instanceof PivotError ? 'en' : nothing}>
        ${problem ? html`<span>${messageOf(problem)}</span>` : nothing}
      </p>
      <div class="dialog-foot">
        ${remove ? html`<button type="button" class="link" @click=${() => this.#finish(remove)}>${say('button.remove')}</button>` : nothing}
        <button type="button" class="button" @click=${this.desk.close}>${say('button.cancel')}</button>
        <button class="button primary">${say('button.apply')}</button>
      </div>
    </form>`;
  }

  readonly submit = (event?: Event): void => {
    event?.preventDefault();
    if (this.#isApplying) return;
    this.#isApplying = true;
    this.#edits++;
    // A date that is half typed, or does not exist, is given as empty.
    const inputs = (event?.target as Element | undefined)?.querySelectorAll('input') ?? [];
    const name = [...inputs].find(({ validity }) => validity.badInput)?.labels?.[0].textContent.trim();
    const submit = async () => {
      const problem = name ? new Error(this.desk.say('form.needs', { name })) : await this.#findProblem(true);
      this.#isApplying = false;
      this.#tell(problem);
      if (problem !== undefined || !this.desk.isShowing(this)) return;
      await this.#finish(this.parts.action(this.state));
      this.parts.onApplied?.(this.state);
    };
    this.desk.context.track(submit());
  };

  #finish(action: Action): Promise<boolean> {
    this.desk.close();
    return this.desk.apply(action);
  }

  async #findProblem(isFinal = false): Promise<unknown> {
    const { config, typeOf, context } = this.desk;
    try {
      if (isFinal) await this.parts.beforeApplying?.();
      await context.check(this.parts.action(this.state)(config, typeOf));
      return undefined;
    } catch (error) {
      return error;
    }
  }

  #tell(problem: unknown): void {
    this.#problem = problem;
    this.desk.redraw();
  }
}

export function required(text: string, label: MessageName, { say }: Desk): string {
  if (text.trim() === '') throw new Incomplete(say('form.needs', { name: say(label) }));
  return text;
}

export function numberFrom(
  text: string,
  label: MessageName,
  desk: Desk,
  [min, max] = [-Infinity, Infinity],
): number {
  const [number, name] = [Number(required(text, label, desk)), desk.say(label)];
  if (!Number.isFinite(number)) throw new Error(desk.say('form.number', { name }));
  if (number < min || number > max) throw new Error(desk.say('form.between', { name, min, max }));
  return number;
}
