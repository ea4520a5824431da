import { isObject, objectOf, text, type Check } from '../model/shape.js';
import { en } from './en.js';

export type MessageName = keyof typeof en;

/** Text, or its forms by the plural category of `{count}`. */
export type Message =
  string | (Partial<Readonly<Record<Intl.LDMLPluralRule, string>>> & { readonly other: string });

/** A table that has every message. */
export type Translation = Readonly<Record<MessageName, Message>>;

/** Replacements for the element's text. */
export type Messages = Partial<Translation>;

/** Gives a message with its values filled in. Numbers are written as the language does. */
export type Say = (name: MessageName, values?: Readonly<Record<string, string | number>>) => string;

/** A language tag that is empty or malformed means the viewer's own. */
export function localesOf(language: string): string[] {
  try {
    return Intl.getCanonicalLocales(language);
  } catch {
    return [];
  }
}

const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}]/u;

export function sayIn(language: string, messages: Messages = {}): Say {
  const locales = localesOf(language);
  let [plurals, numbers]: [Intl.PluralRules?, Intl.NumberFormat?] = [];
  return (name, values = {}) => {
    const message: Message = messages[name] ?? en[name];
    const formOf = (forms: Exclude<Message, string>) =>
      forms[(plurals ??= new Intl.PluralRules(messages[name] ? locales : 'en')).select(Number(values.count))];
    const template = typeof message === 'string' ? message : (formOf(message) ?? message.other);
    return template.replace(/\{(\w+)\}/g, (whole, part: string) => {
      const value = Object.hasOwn(values, part) ? values[part] : whole;
      if (typeof value === 'number') return (numbers ??= new Intl.NumberFormat(locales)).format(value);
      // Among words that run from the right, a name such as "Cost $" must keep its own order.
      return RIGHT_TO_LEFT.test(template) ? `\u2068${value}\u2069` : value;
    });
  };
}

/** For a file, in which the marks that keep the direction of a name would get in the way. */
export function withoutIsolates(text: string): string {
  return text.replace(/[\u2068\u2069]/g, '');
}

export function isMessageName(name: string): name is MessageName {
  return Object.hasOwn(en, name);
}

const forms = objectOf<Exclude<Message, string>>(
  { zero: text, one: text, two: text, few: text, many: text, other: text },
  ['other'],
);
const message: Check<Message> = (value, path) => (isObject(value) ? forms : text)(value, path);

export const checkMessages = objectOf<Messages>(
  Object.fromEntries(Object.keys(en).map((name) => [name, message])) as Record<MessageName, typeof message>,
);
