import type { Warning } from '../model/schema.js';
import { quote } from '../model/wording.js';

const lenient = new TextDecoder('utf-8', { ignoreBOM: true });
const strict = new TextDecoder('utf-8', { ignoreBOM: true, fatal: true });

export function decodeUtf8(bytes: Uint8Array): string {
  return lenient.decode(bytes);
}

/** Decodes UTF-8, and what is not valid UTF-8 as Windows-1252, which is what Excel writes in the West. */
export class FileDecoder {
  #example?: string;
  #legacy?: InstanceType<typeof TextDecoder>;

  readonly decode = (bytes: Uint8Array): string => {
    // A failed attempt is slow, so once a file is known to have legacy text, replacement marks tell instead.
    const text = this.#legacy ? decodeUtf8(bytes) : tryStrict(bytes);
    if (text !== undefined && !(this.#legacy && text.includes('\uFFFD'))) return text;
    this.#legacy ??= new TextDecoder('windows-1252');
    // Without `stream`, some releases of Node read this encoding as Latin-1, and lose "€" and curly quotes.
    const legacy = this.#legacy.decode(bytes, { stream: true });
    this.#example ??= /[\w ]{0,20}[^\0-\x7f][\w ]{0,20}/.exec(legacy)?.[0];
    return legacy;
  };

  get warnings(): Warning[] {
    if (!this.#legacy) return [];
    const message = `The text is not UTF-8, and was read as Windows-1252. If ${quote(this.#example)} looks wrong, save the file as UTF-8.`;
    return [{ code: 'guessed-encoding', message }];
  }
}

function tryStrict(bytes: Uint8Array): string | undefined {
  try {
    return strict.decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}
