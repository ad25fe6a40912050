// The stored form of a share link: `share=1.` and then work as JSON, compressed by zlib, in URL-safe base64.
// zlib's checksum is what tells a damaged link from a different model.

import { fromBase64, toBase64 } from "../engine/base64";
import { MOST_BYTES, readBounded, tooLarge } from "./bytes";
import { type Arrival, readWork, Unreadable, type Work } from "./work";

export const SHARE_PREFIX = "share=";
const VERSION = "1";

export function damagedLink(): Unreadable {
  return new Unreadable(
    "The model in this link cannot be read, so it was not loaded. The link may have been cut short or altered: ask for it again, or for the file.",
  );
}

export async function pack({ source, options, formula, view }: Work): Promise<string> {
  const json = new Blob([JSON.stringify({ source, options, formula, view })]);
  if (json.size > MOST_BYTES) throw tooLarge();
  const compressed = await readBounded(json.stream().pipeThrough(new CompressionStream("deflate")));
  const text = toBase64(compressed).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `${SHARE_PREFIX}${VERSION}.${text}`;
}

export async function unpack(fragment: string): Promise<Arrival> {
  // Mail and chat programs take the full stop or bracket after a link to be part of it.
  const [, version, text = ""] = /^share=(\d+)\.([\w-]*)/.exec(fragment) ?? [];
  if (version === undefined) throw damagedLink();
  if (version !== VERSION) {
    throw new Unreadable("This link was made by a newer release of the playground. Go online and reload the page.");
  }
  try {
    const compressed = new Blob([fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"))]);
    const json = await readBounded(compressed.stream().pipeThrough(new DecompressionStream("deflate")));
    const arrival = readWork(JSON.parse(new TextDecoder().decode(json)));
    if (arrival) return arrival;
  } catch (error) {
    if (error instanceof Unreadable) throw error;
  }
  throw damagedLink();
}
