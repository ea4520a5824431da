const lenient = new TextDecoder('utf-8', { ignoreBOM: true });
const strict = new TextDecoder('utf-8', { ignoreBOM: true, fatal: true });

const TELLING = /[\w ]{0,20}[^\0-\x7f\s][\p{L}\d ]{0,20}/u;

export function decodeUtf8(bytes: Uint8Array): string {
  return lenient.decode(bytes);
}

/** Decodes UTF-8, and what is not valid UTF-8 as Windows-1252, which is what Excel writes in the West. */
export class FileDecoder {
  /** Some of the first text that was not UTF-8. */
  doubtful?: string;
  #legacy?: InstanceType<typeof TextDecoder>;

  /** `isKnown` says that the bytes are UTF-8, whatever faults they have. */
  constructor(private readonly isKnown = false) {}

  readonly decode = (bytes: Uint8Array): string => {
    if (this.isKnown) return decodeUtf8(bytes);
    // A failed attempt is slow, so once a file is known to have legacy text, replacement marks tell instead.
    const text = this.#legacy ? decodeUtf8(bytes) : tryUtf8(bytes);
    if (text !== undefined && !(this.#legacy && text.includes('\uFFFD'))) return text;
    this.#legacy ??= new TextDecoder('windows-1252');
    // Without `stream`, some releases of Node read this encoding as Latin-1, and lose "€" and curly quotes.
    const decodeLegacy = (bytes: Uint8Array) => this.#legacy?.decode(bytes, { stream: true }) ?? '';
    const legacy = isMostlyUtf8(text ?? decodeUtf8(bytes))
      ? decodeMixed(bytes, decodeLegacy)
      : decodeLegacy(bytes);
    // A no-break space would show nothing.
    if (!this.doubtful || !TELLING.test(this.doubtful))
      this.doubtful = TELLING.exec(legacy)?.[0] ?? this.doubtful ?? legacy.slice(0, 40);
    return legacy;
  };
}

function isMostlyUtf8(lenient: string): boolean {
  return lenient.replace(/[\0-\x7f\uFFFD]+/g, '').length > lenient.replace(/[^\uFFFD]+/g, '').length;
}

/** UTF-8 with a few stray bytes, which must not spoil the letters round them. */
function decodeMixed(bytes: Uint8Array, decodeStray: (bytes: Uint8Array) => string): string {
  let [text, start] = ['', 0];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 128) continue;
    const length = Math.clz32(~(bytes[at] << 24));
    const rest = bytes.subarray(at + 1, at + length);
    if (length > 1 && length < 5 && rest.length === length - 1 && rest.every((byte) => byte >> 6 === 2))
      at += rest.length;
    else text += decodeUtf8(bytes.subarray(start, at)) + decodeStray(bytes.subarray(at, (start = at + 1)));
  }
  return text + decodeUtf8(bytes.subarray(start));
}

export function tryUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strict.decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}
