import { PivotError, type PivotErrorCode } from '../model/errors.js';
import { quote } from '../model/wording.js';

/** How much of a long formula a message shows before the fault. */
const LEAD = 30;

/** A formula's text, and where it stands in the config. */
export interface Origin {
  readonly text: string;
  readonly path: string;
}

/** A place in a formula. */
export interface Spot {
  readonly origin: Origin;
  readonly at: number;
}

export function fault(
  { origin: { text, path }, at }: Spot,
  cause: string,
  code: PivotErrorCode = 'invalid-formula',
): never {
  const excerpt = text.length > 2 * LEAD && at > LEAD ? `…${text.slice(at - LEAD)}` : text;
  const place = text === '' ? path : `${path}, ${quote(excerpt)}, at character ${at + 1}`;
  throw new PivotError(code, `In ${place}: ${cause}`, { position: at });
}

/** Gives a failure that knows nothing of formulas its place in one. */
export function atSpot<T>(spot: Spot, work: () => T, remedy = ''): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof PivotError && error.position === undefined)
      fault(spot, error.message + remedy, error.code);
    throw error;
  }
}
