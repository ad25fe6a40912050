// Streams read with a bound.

import { Unreadable } from "./work";

/** For a link once unpacked, a fetched model and an opened file. */
export const MOST_BYTES = 8 * 2 ** 20;

export function tooLarge(): Unreadable {
  return new Unreadable(`The model is larger than ${MOST_BYTES / 2 ** 20} MiB, which is more than the page takes.`);
}

/** Gives up as soon as the bound is passed, since a few kilobytes can inflate to gigabytes. */
export async function readBounded(stream: ReadableStream<Uint8Array>): Promise<Uint8Array<ArrayBuffer>> {
  const reader = stream.getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > MOST_BYTES) {
      reader.cancel().catch(() => {});
      throw tooLarge();
    }
    chunks.push(new Uint8Array(next.value));
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
