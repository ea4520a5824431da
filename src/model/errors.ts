import { quote, suggest } from './wording.js';

export type PivotErrorCode =
  | 'aborted'
  | 'data-changed'
  | 'disposed'
  | 'duplicate-key'
  | 'fetch-failed'
  | 'forbidden'
  | 'internal'
  | 'invalid-argument'
  | 'invalid-config'
  | 'invalid-data'
  | 'invalid-formula'
  | 'server-failed'
  | 'timed-out'
  | 'too-large'
  | 'truncated-data'
  | 'type-mismatch'
  | 'unknown-field'
  | 'unknown-row'
  | 'unknown-table'
  | 'unsupported-format'
  | 'unsupported-operation'
  | 'worker-failed';

/** Every failure. `code` is stable; `message` names the cause and the remedy. */
export class PivotError extends Error {
  override readonly name = 'PivotError';

  /** For a fault in a formula: its index in the formula's text. */
  declare readonly position?: number;

  constructor(
    readonly code: PivotErrorCode,
    message: string,
    options?: ErrorOptions & { readonly position?: number },
  ) {
    super(message, options);
    if (options?.position !== undefined) this.position = options.position;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const OUT_OF_ROOM = /allocat|maximum size|out of memory|invalid (string|array|typed array) length/i;

/** Each entry of the package, and each part that loads by need, has its own copy of the class. */
export function isPivotError(error: unknown): error is PivotError {
  return error instanceof Error && error.name === 'PivotError' && 'code' in error;
}

export function toPivotError(error: unknown): PivotError {
  if (error instanceof PivotError) return error;
  if (isPivotError(error)) {
    const { code, message, position } = error;
    return new PivotError(code, message, { cause: error, position });
  }
  const reason = messageOf(error);
  return error instanceof RangeError && OUT_OF_ROOM.test(reason)
    ? new PivotError('too-large', `There is not enough memory (${reason}). Use fewer rows or fields.`, {
        cause: error,
      })
    : new PivotError('internal', `An unexpected error occurred: ${reason}`, { cause: error });
}

/** Runs work at the public boundary, where each failure must be a rejection with a PivotError. */
export async function guarded<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw toPivotError(error);
  }
}

/** Whether the same may well work when it is tried again. */
export function mayPass({ code }: PivotError): boolean {
  return /^(fetch-failed|server-failed|timed-out|data-changed|forbidden)$/.test(code);
}

export function unknownField(name: string, known: readonly string[]): PivotError {
  return new PivotError('unknown-field', `There is no field ${quote(name)}. ${suggest(name, known)}`);
}

/** For what a blink table cannot do. */
export function needsRowsError(
  action: string,
  remedy = 'Load it without "blink", with a "window" if it must not grow.',
): PivotError {
  return new PivotError(
    'unsupported-operation',
    `A blink table keeps no rows, so it cannot ${action}. ${remedy}`,
  );
}

export function truncated(evidence: string): PivotError {
  return new PivotError(
    'truncated-data',
    `The file seems truncated: ${evidence}. Export or download it again.`,
  );
}

/** `reason` is a phrase, or what a reader threw. An error of ours is kept as it is. */
export function damaged(what: string, reason: unknown): PivotError {
  if (isPivotError(reason)) return reason;
  return new PivotError('invalid-data', `The ${what} is damaged (${messageOf(reason)}). Export it again.`, {
    cause: reason,
  });
}

/** For a part of the code that is fetched when it is first needed. */
export function missingPart(part: string): (error: unknown) => never {
  return (error) => {
    const remedy = 'Check the connection, and that the whole "dist" folder is served.';
    throw new PivotError('fetch-failed', `The ${part} could not be loaded (${messageOf(error)}). ${remedy}`);
  };
}

export function abortedError(): PivotError {
  return new PivotError('aborted', 'The work was cancelled.');
}

export function disposedError(what: 'table' | 'pivot'): PivotError {
  return new PivotError('disposed', `This ${what} has been disposed. Make a new one.`);
}
