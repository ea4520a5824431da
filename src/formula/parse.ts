import { quote } from '../model/wording.js';
import { fault, type Origin, type Spot } from './fault.js';
import type { Call, Literal, Syntax } from './syntax.js';
import { tokenize, type Token } from './tokenize.js';

/** Of brackets, calls and signs within each other. */
const MAX_NESTING = 64;
/** Of the tree, in which each operator of a chain such as `a + b + c` is a level. All that walks it recurses. */
const MAX_DEPTH = 256;

const [CHOICE, OR, AND, NOT, COMPARE, JOIN, ADD, MULTIPLY, SIGN, POWER] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const PRECEDENCE = new Map(
  Object.entries({
    '?': CHOICE,
    or: OR,
    and: AND,
    '= != < <= > >= in between is not': COMPARE,
    '&': JOIN,
    '+ -': ADD,
    '* / %': MULTIPLY,
    '^': POWER,
  }).flatMap(([symbols, precedence]) => symbols.split(' ').map((symbol) => [symbol, precedence] as const)),
);
const CONSTANTS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
/** Names that spreadsheets and other languages have for our functions. */
export const ALIASES = new Map(
  Object.entries({
    average: 'avg',
    mean: 'avg',
    stdev: 'std',
    isblank: 'is_null',
    ceil: 'ceiling',
    pow: 'power',
    length: 'len',
    ifs: 'if',
    ifnull: 'coalesce',
    iferror: 'coalesce',
    int: 'floor',
    substr: 'mid',
    substring: 'mid',
  }),
);

export function parse(origin: Origin): Syntax {
  return new Parser(tokenize(origin)).formula();
}

class Parser {
  #next = 0;
  #nesting = 0;
  readonly #depths = new Map<Syntax, number>();

  constructor(private readonly tokens: readonly Token[]) {}

  formula(): Syntax {
    // As in a spreadsheet's cell.
    this.#take('=');
    const syntax = this.#expression();
    return this.#token.kind === 'end' ? syntax : this.#unexpected('an operator');
  }

  get #token(): Token {
    return this.tokens[this.#next];
  }

  /** Reads on for as long as operators bind at least so tightly. */
  #expression(least = CHOICE): Syntax {
    let left = this.#operand();
    for (let previous = 0; ;) {
      const operator = this.#token;
      const precedence = (operator.kind === 'symbol' && PRECEDENCE.get(operator.text)) || 0;
      if (precedence < least) return left;
      if (precedence === COMPARE && previous === COMPARE)
        fault(operator, 'Comparisons do not chain. Join them with "and".');
      this.#next++;
      left = this.#operation(left, operator, (previous = precedence));
    }
  }

  #operation(left: Syntax, operator: Token, precedence: number): Syntax {
    const apply = (name: string, ...args: Syntax[]) => this.#call(operator, name, args);
    switch (operator.text) {
      case '?': {
        const then = this.#nested();
        this.#expect(':');
        return apply('if', left, then, this.#nested());
      }
      case '^':
        return apply('power', left, this.#nested(SIGN));
      case 'not': {
        const negated = this.#take('in') ?? this.#take('between') ?? this.#unexpected('"in" or "between"');
        return apply('not', this.#operation(left, negated, precedence));
      }
      case 'is': {
        const isNegated = this.#take('not');
        this.#expect('null');
        return isNegated ? apply('not', apply('is_null', left)) : apply('is_null', left);
      }
      case 'in': {
        this.#expect('(');
        const items = this.#list();
        this.#expect(')');
        return apply('in', left, ...items);
      }
      case 'between': {
        const low = this.#expression(JOIN);
        this.#expect('and');
        return apply('between', left, low, this.#expression(JOIN));
      }
      default:
        return apply(operator.text === '%' ? 'mod' : operator.text, left, this.#expression(precedence + 1));
    }
  }

  #operand(): Syntax {
    const token = this.#token;
    const { kind, text, origin, at } = token;
    const isCall =
      this.tokens.at(this.#next + 1)?.kind === 'symbol' && this.tokens[this.#next + 1].text === '(';
    if (kind === 'symbol' && !(isCall && (text === 'and' || text === 'or'))) return this.#prefixed();
    if (kind === 'end') return this.#unexpected('a value');
    this.#next++;
    if (kind === 'number') return numberLiteral(token);
    if (kind === 'text') return { kind: 'literal', value: text, origin, at };
    if (kind === 'name' || !isCall) return { kind: 'name', name: text, origin, at };
    this.#next++;
    const args = this.#list();
    const where = this.#take('where') && this.#nested();
    this.#expect(')');
    return this.#call(token, ALIASES.get(text.toLowerCase()) ?? text.toLowerCase(), args, where);
  }

  #prefixed(): Syntax {
    const token = this.#token;
    const { text, origin, at } = token;
    const value = CONSTANTS.get(text);
    if (value !== undefined && this.#take(text)) return { kind: 'literal', value, origin, at };
    if (this.#take('not')) return this.#call(token, 'not', [this.#nested(NOT)]);
    if (this.#take('+'))
      return this.#call(token, '+', [{ kind: 'literal', value: 0, origin, at }, this.#nested(SIGN)]);
    if (this.#take('-')) {
      const operand = this.#nested(SIGN);
      if (operand.kind !== 'literal' || typeof operand.value !== 'number')
        return this.#call(token, '-', [operand]);
      return {
        ...operand,
        at,
        value: -operand.value,
        digits: operand.digits && String(-BigInt(operand.digits)),
      };
    }
    if (!this.#take('(')) this.#unexpected('a value');
    const inner = this.#nested();
    this.#expect(')');
    return inner;
  }

  #list(): Syntax[] {
    const { kind, text } = this.#token;
    if (kind === 'symbol' && (text === ')' || text === 'where')) return [];
    const items = [this.#nested()];
    while (this.#take(',')) items.push(this.#nested());
    return items;
  }

  #nested(least?: number): Syntax {
    if (++this.#nesting > MAX_NESTING)
      fault(this.#token, `The formula is nested over ${MAX_NESTING} deep. Split it into computed fields.`);
    const syntax = this.#expression(least);
    this.#nesting--;
    return syntax;
  }

  #call({ origin, at }: Spot, name: string, args: Syntax[], where?: Syntax): Call {
    const call: Call = { kind: 'call', name, args, where, origin, at };
    const depth = 1 + Math.max(0, ...[...args, where ?? call].map((arg) => this.#depths.get(arg) ?? 0));
    if (depth > MAX_DEPTH)
      fault(call, `The formula has over ${MAX_DEPTH} operations in a row. Split it, or use "in".`);
    this.#depths.set(call, depth);
    return call;
  }

  #take(symbol: string): Token | undefined {
    return this.#token.kind === 'symbol' && this.#token.text === symbol
      ? this.tokens[this.#next++]
      : undefined;
  }

  #expect(symbol: string): void {
    if (!this.#take(symbol)) this.#unexpected(quote(symbol));
  }

  #unexpected(wanted: string): never {
    const token = this.#token;
    if (token.kind === 'end') fault(token, `The formula ends where ${wanted} should be.`);
    const { text } = token.origin;
    const last = this.tokens[this.#next - 1] as Token | undefined;
    const isSplitName = last?.kind === 'word' && (token.kind === 'word' || token.kind === 'number');
    const remedy = isSplitName
      ? ` Put a name with spaces in square brackets, as in [${text.slice(last.at, token.end)}].`
      : '';
    return fault(
      token,
      `${quote(text.slice(token.at, token.end))} stands where ${wanted} should be.${remedy}`,
    );
  }
}

function numberLiteral(token: Token): Literal {
  const { text, origin, at } = token;
  // Moving the exponent keeps 1.1% at 0.011, which dividing would not.
  const [digits, exponent = 0] = text.replace('%', '').split(/e/i);
  const value = Number(`${digits}e${Number(exponent) - (text.endsWith('%') ? 2 : 0)}`);
  if (!Number.isFinite(value)) fault(token, 'This number is out of range.');
  return { kind: 'literal', value, digits: /^\d+$/.test(text) ? text : undefined, origin, at };
}
