import { fiscalShift } from '../calendar/periods.js';
import { DAY_MS, startOfDay } from '../calendar/temporal.js';
import { TimeZone } from '../calendar/time-zone.js';
import type { Comparison } from '../model/filter.js';
import { isTemporal, type FieldType } from '../model/schema.js';
import type { Checker } from './checker.js';
import { wholeIfAll } from './definition.js';
import { call, constant, isZero, type Expression } from './expression.js';
import { fault } from './fault.js';
import type { Call, Syntax } from './syntax.js';

/** Checks an operator, or a function whose types vary. Undefined leaves it to the function of that name. */
type Form = <Input>(check: Checker<Input>, node: Call) => Expression<Input> | undefined;

export const COMPARISONS = new Map<string, Comparison>([
  ['=', 'eq'],
  ['!=', 'ne'],
  ['<', 'lt'],
  ['<=', 'lte'],
  ['>', 'gt'],
  ['>=', 'gte'],
]);

/** Many arguments as pairs within pairs. They are balanced, to keep the tree shallow. */
function paired<Input>(type: FieldType, name: string, args: Expression<Input>[]): Expression<Input> {
  if (args.length === 1) return args[0];
  const half = args.length >> 1;
  return call(type, name, paired(type, name, args.slice(0, half)), paired(type, name, args.slice(half)));
}

const compare: Form = (check, { name, args }) => {
  const missing = args.find((arg) => arg.kind === 'literal' && arg.value === null);
  if (missing) fault(missing, 'A comparison with null is never true. Write "is null" or "is not null".');
  return call('boolean', COMPARISONS.get(name) ?? name, ...check.alike(args));
};

const within: Form = (check, { args }) => {
  const [subject, ...items] = check.alike(args);
  const list = items.map((item, at) =>
    item.kind === 'constant'
      ? item.value
      : fault(args[at + 1], 'The list of "in" holds plain values. Compare others with = and "or".'),
  );
  return { kind: 'call', type: 'boolean', name: 'in', args: [subject], list };
};

const logic: Form = (check, node) => {
  const tests = check.args(node, 1, Infinity).map((arg) => check.test(arg));
  return paired(
    'boolean',
    node.name,
    tests.length > 1 ? tests : [...tests, constant('boolean', Number(node.name === 'and'))],
  );
};

/** A time and a number of days make a time; two times, the days between. */
const addOrSubtract: Form = (check, { name, args }) => {
  if (args.length === 1) {
    const operand = check.number(args[0]);
    return call(operand.type, '-', constant('integer', 0), operand);
  }
  const operands = args.map((arg) => check.any(arg));
  // A field with no values could be of dates or of numbers, and so could the result.
  if (operands.some((operand) => operand.type === 'empty' && !isZero(operand)))
    return constant('empty', null);
  const times = operands.map(({ type }) => isTemporal(type));
  if (name === '-' && (times[1] || (times[0] && operands[1].type === 'text'))) {
    const [to, from] = check.alike(args, operands);
    return call(
      to.type === 'date' ? 'integer' : 'number',
      '/',
      call('number', '-', to, from),
      constant('integer', DAY_MS),
    );
  }
  const numbers = operands.map((operand, at) =>
    at === times.indexOf(true) ? operand : check.number(args[at], operand),
  );
  if (!times.includes(true)) return call(wholeIfAll(numbers), name, ...numbers);
  const [time, days] = times[0] ? numbers : numbers.toReversed();
  const type = time.type === 'date' && days.type !== 'integer' ? 'datetime' : time.type;
  return call(
    type,
    '#add days',
    time,
    name === '-' ? call('number', '-', constant('integer', 0), days) : days,
  );
};

const multiplyOrDivide: Form = (check, { name, args }) => {
  const numbers = args.map((arg) => check.number(arg));
  return call(name === '*' ? wholeIfAll(numbers) : 'number', name, ...numbers);
};

const join: Form = (check, node) => {
  const texts = check.args(node, 1, Infinity).map((arg) => check.any({ ...node, name: 'text', args: [arg] }));
  return paired('text', '&', texts.length > 1 ? texts : [...texts, constant('text', '')]);
};

const MAX_BRANCHES = 127;

/** Pairs of a test and its result, and last what holds otherwise. */
const choose: Form = (check, node) => {
  const args = check.args(node, 2, 2 * MAX_BRANCHES + 1);
  const isTest = (_: Syntax, at: number) => at % 2 === 0 && at < args.length - 1;
  const tests = args.filter(isTest).map((arg) => check.test(arg));
  const results = check.alike(args.filter((arg, at) => !isTest(arg, at)));
  const { type } = results[0];
  const otherwise = results.at(tests.length) ?? constant(type, null);
  return tests.reduceRight((rest, test, at) => call(type, 'if', test, results[at], rest), otherwise);
};

const coalesce: Form = (check, node) => {
  const choices = check.alike(check.args(node, 1, Infinity));
  return paired(choices[0].type, 'coalesce', choices);
};

const extreme: Form = (check, node) => {
  const choices = check.alike(check.args(node, 2, Infinity));
  const { type } = choices[0];
  if (type === 'text') check.mismatch(node.args[0], choices[0], 'a number or a date', '');
  return paired(type, node.name === 'min' ? '#least' : '#greatest', choices);
};

const toText: Form = (check, node) => {
  const value = check.any(check.args(node, 1)[0]);
  if (value.type === 'empty') return constant('text', null);
  return value.type === 'text' ? value : call('text', '#text', value, constant('text', value.type));
};

const toNumber: Form = (check, node) => {
  const [arg] = check.args(node, 1);
  const value = check.any(arg);
  return value.type === 'text' ? call('number', '#parse number', value) : check.number(arg, value);
};

const toDate: Form = (check, node) => {
  if (node.args.length !== 1) return undefined;
  const [arg] = node.args;
  const value = check.any(arg);
  const isParsed = value.type === 'text' && arg.kind !== 'literal';
  return isParsed ? call('date', '#parse day', value) : call('date', '#day', check.time(arg, value));
};

const today: Form = (check, node) => {
  check.args(node, 0);
  const { timeZone } = check.scope.calendar;
  const now = timeZone ? TimeZone.named(timeZone).toWallClock(Date.now()) : Date.now();
  return constant('date', startOfDay(now));
};

/** A fiscal year is the calendar year of a date moved on so that its first month is January. */
const fiscal: Form = (check, node) => {
  const shift = constant('integer', fiscalShift(check.scope.calendar.fiscalYearStart));
  const moved = call('datetime', 'add_months', check.time(check.args(node, 1)[0]), shift);
  return call('integer', node.name.replace('fiscal_', ''), moved);
};

export const FORMS = new Map<string, Form>([
  ...Array.from(COMPARISONS.keys(), (symbol) => [symbol, compare] as const),
  ...Object.entries<Form>({
    between: compare,
    in: within,
    and: logic,
    or: logic,
    not: (check, { args }) => call('boolean', 'not', check.test(args[0])),
    is_null: (check, node) => call('boolean', 'is_null', check.any(check.args(node, 1)[0])),
    '+': addOrSubtract,
    '-': addOrSubtract,
    '*': multiplyOrDivide,
    '/': multiplyOrDivide,
    '&': join,
    concat: join,
    if: choose,
    coalesce,
    min: extreme,
    max: extreme,
    text: toText,
    number: toNumber,
    date: toDate,
    fiscal_year: fiscal,
    fiscal_quarter: fiscal,
    today,
  }),
]);
