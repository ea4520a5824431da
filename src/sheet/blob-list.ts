/** In characters or bytes. Encoding this much is quick, and a file of few blobs is quick to join. */
const BLOB_SIZE = 500_000;

/** Moves a file out of the script's memory as it is written. */
export class BlobList {
  readonly #blobs: Blob[] = [];
  #waiting: (string | Uint8Array<ArrayBuffer>)[] = [];
  #size = 0;

  add(part: string | Uint8Array<ArrayBuffer>): void {
    this.#waiting.push(part);
    if ((this.#size += part.length) >= BLOB_SIZE) this.all();
  }

  all(): readonly Blob[] {
    if (this.#size > 0) this.#blobs.push(new Blob(this.#waiting));
    [this.#waiting, this.#size] = [[], 0];
    return this.#blobs;
  }
}
