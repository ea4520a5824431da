import { inDependencyOrder } from '../formula/dependencies.js';
import { parse } from '../formula/parse.js';
import type { Syntax } from '../formula/syntax.js';
import type { Computed } from '../model/config.js';
import { unknownField } from '../model/errors.js';
import { findName } from '../model/find-name.js';
import { refuse } from '../model/shape.js';
import { quote } from '../model/wording.js';
import type { Fields } from './fields.js';
import type { RowExpression } from './plan.js';
import { rowChecker } from './row-scope.js';

/** The computed fields, each after those that it uses. `path` names the object that has them. */
export function planComputed(
  computed: readonly Computed[],
  source: Fields,
  path: string,
): Map<string, RowExpression> {
  const formulas = new Map<string, Syntax>();
  for (const [index, { name, formula }] of computed.entries()) {
    const at = `${path}.computed[${index}]`;
    if (formulas.has(name) || source.names.includes(name))
      refuse(`${at}.name`, `is ${quote(name)}, and there is such a field already. Give it another name.`);
    formulas.set(name, parse({ text: formula, path: `${at}.formula` }));
  }
  const planned = new Map<string, RowExpression>();
  const names = [...source.names, ...formulas.keys()];
  const checker = rowChecker({
    ...source,
    find: (name) => findName(name, names) ?? name,

    typeOf(field) {
      if (!source.has(field) && !planned.has(field)) throw unknownField(field, names);
      return planned.get(field)?.type ?? source.typeOf(field);
    },
    isLong: (field) => !planned.has(field) && source.isLong(field),
  });

  for (const [name, syntax] of inDependencyOrder(formulas)) planned.set(name, checker.any(syntax));
  return planned;
}
