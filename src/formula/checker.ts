import { IsoParser } from '../calendar/iso-parser.js';
import { TimeZone } from '../calendar/time-zone.js';
import { isNumeric, isTemporal, type FieldType } from '../model/schema.js';
import { count, quote, suggest } from '../model/wording.js';
import type { Definition, Parameter } from './definition.js';
import { call, constant, isZero, type Expression } from './expression.js';
import { fault } from './fault.js';
import { FORMS } from './forms.js';
import { FUNCTIONS } from './functions.js';
import type { Call, Literal, Name, Syntax } from './syntax.js';

/** What a formula's names mean: the fields of a row, or the values of a cell. */
export interface Scope<Input> {
  readonly calendar: { readonly timeZone?: string; readonly fiscalYearStart: number };
  /** The functions that `call` adds, for suggestions. */
  readonly functions: readonly string[];
  name(node: Name): Expression<Input>;
  /** Has the first say on each call, and gives undefined to leave it to the language. */
  call(node: Call): Expression<Input> | undefined;
}

const NOUNS: Record<FieldType, string> = {
  text: 'text',
  integer: 'a number',
  number: 'a number',
  boolean: 'true or false',
  date: 'a date',
  datetime: 'a date with a time',
  instant: 'an instant',
  empty: 'nothing',
};

const iso = new IsoParser();

/** Turns syntax into an expression, or says where it is wrong. */
export class Checker<Input> {
  constructor(readonly scope: Scope<Input>) {}

  any(node: Syntax): Expression<Input> {
    if (node.kind === 'literal') return literal(node);
    if (node.kind === 'name') return this.scope.name(node);
    const own = this.scope.call(node);
    if (own) return own;
    if (node.where) fault(node.where, 'Only an aggregate, in a value formula, takes "where".');
    const definition = FUNCTIONS.get(node.name);
    const checked = FORMS.get(node.name)?.(this, node) ?? (definition && this.#apply(definition, node));
    if (checked) return checked;
    const known = [...FUNCTIONS.keys(), ...FORMS.keys(), ...this.scope.functions].filter((name) =>
      /^(?!(in|not|between|and|or)$)\w/.test(name),
    );
    const remedy = `${suggest(node.name, known)} Put a field's name in square brackets.`;
    return fault(node, `There is no function ${quote(node.name)}. ${remedy}`);
  }

  test(node: Syntax): Expression<Input> {
    const expression = this.any(node);
    if (expression.type === 'boolean' || (expression.type === 'empty' && node.kind !== 'literal'))
      return expression;
    return this.mismatch(node, expression, 'true or false', 'Compare it with something.');
  }

  /** True and false count as 1 and 0. */
  number(node: Syntax, expression = this.any(node)): Expression<Input> {
    const { type } = expression;
    if (isNumeric(type)) return expression;
    if (type === 'boolean' || type === 'empty') return retyped(expression, 'integer');
    return this.mismatch(
      node,
      expression,
      'a number',
      type === 'text' ? 'Convert text with number(), or join it with &.' : '',
    );
  }

  text(node: Syntax): Expression<Input> {
    const expression = this.any(node);
    if (expression.type === 'empty') return retyped(expression, 'text');
    return expression.type === 'text'
      ? expression
      : this.mismatch(node, expression, 'text', 'Convert it with text().');
  }

  /** A date or a wall-clock time. */
  time(node: Syntax, expression = this.any(node)): Expression<Input> {
    const time = this.#asTime(node, expression);
    if (time.type !== 'instant') return time;
    const { timeZone } = this.scope.calendar;
    return timeZone
      ? call('datetime', '#wall clock', time, constant('text', timeZone))
      : retyped(time, 'datetime');
  }

  /** Expressions that are compared, or stand in for each other, converted to one type. */
  alike(nodes: readonly Syntax[], expressions = nodes.map((node) => this.any(node))): Expression<Input>[] {
    if (expressions.some(({ type }) => isTemporal(type))) {
      const times = expressions.map((time, at) =>
        time.type === 'empty' ? time : this.#asTime(nodes[at], time),
      );
      const wallClocks = times.filter(({ type }) => type === 'date' || type === 'datetime');
      // As in a condition, a plain date beside instants is a moment in the zone.
      const asInstants =
        times.some(({ type }) => type === 'instant') && wallClocks.every(({ kind }) => kind === 'constant');
      expressions = times.map((time, at) =>
        asInstants ? this.#asInstant(time) : this.time(nodes[at], time),
      );
    }
    let common: FieldType = 'empty';
    for (const [at, expression] of expressions.entries()) {
      const { type } = expression;
      if (type === common || type === 'empty') continue;
      if (common === 'empty') common = type;
      else if (isNumeric(type) && isNumeric(common)) common = 'number';
      else if (isTemporal(type) && isTemporal(common)) common = 'datetime';
      else
        this.mismatch(
          nodes[at],
          expression,
          NOUNS[common],
          'What is compared or chosen between must be of one type.',
        );
    }
    return expressions.map((expression) => retyped(expression, common));
  }

  /** The arguments of a call, if there are enough of them and not too many. */
  args(node: Call, least: number, most = least): readonly Syntax[] {
    const { name, args } = node;
    if (args.length >= least && args.length <= most) return args;
    const wanted =
      least === most
        ? count(least, 'argument')
        : most === Infinity
          ? `${least} or more arguments`
          : `${least} to ${most} arguments`;
    return fault(node, `${name}() takes ${wanted}, not ${args.length}.`);
  }

  mismatch(node: Syntax, { type }: Expression<Input>, wanted: string, remedy: string): never {
    const subject = node.kind === 'call' ? 'This' : quote(node.kind === 'name' ? node.name : node.value);
    return fault(
      node,
      `${subject} is ${NOUNS[type]}, where ${wanted} should be. ${remedy}`.trim(),
      'type-mismatch',
    );
  }

  #asInstant(time: Expression<Input>): Expression<Input> {
    const { timeZone } = this.scope.calendar;
    if (time.kind !== 'constant' || time.type === 'instant' || time.type === 'empty') return time;
    return constant(
      'instant',
      timeZone ? TimeZone.named(timeZone).toInstant(Number(time.value)) : time.value,
    );
  }

  /** Text in quotes may spell a date. */
  #asTime(node: Syntax, expression: Expression<Input>): Expression<Input> {
    if (isTemporal(expression.type)) return expression;
    if (expression.type === 'empty') return retyped(expression, 'date');
    const ms = node.kind === 'literal' && typeof node.value === 'string' ? iso.parseText(node.value) : NaN;
    if (!Number.isNaN(ms)) return constant(iso.type, ms);
    return this.mismatch(
      node,
      expression,
      'a date',
      node.kind === 'literal' ? 'Write it as in "2025-01-31".' : 'Convert ISO text with date().',
    );
  }

  #apply({ takes, defaults = [], gives }: Definition, node: Call): Expression<Input> {
    const least = takes.length - defaults.length;
    const given = this.args(node, least, takes.length);
    const args = takes.map((parameter: Parameter, at) =>
      at < given.length ? this[parameter](given[at]) : constant('integer', defaults[at - least]),
    );
    return call(typeof gives === 'function' ? gives(args) : gives, node.name, ...args);
  }
}

function literal({ value }: Literal): Expression<never> {
  if (typeof value === 'number') return constant(Number.isInteger(value) ? 'integer' : 'number', value);
  if (typeof value === 'boolean') return constant('boolean', Number(value));
  return constant(value === null ? 'empty' : 'text', value);
}

/** The same values under another type. What is empty fits any: it is missing, or 0 if it says so and may. */
function retyped<Input>(expression: Expression<Input>, type: FieldType): Expression<Input> {
  if (expression.type === type) return expression;
  if (expression.type === 'empty') return constant(type, isZero(expression) && isNumeric(type) ? 0 : null);
  return expression.kind === 'constant' ? { ...expression, type } : call(type, '#as', expression);
}
