// Reads the model that an address's fragment carries or names: `#share=`, `#code=` or `#url=`.

import { decode } from "../engine/tools";
import type { Work } from "../work";
import { type Arrival, plainWork, Unreadable } from "../work";
import { readBounded } from "./bytes";
import { damagedLink, pack, SHARE_PREFIX, unpack } from "./packing";

const PATIENCE_MS = 30_000;

export function isLink(hash: string): boolean {
  return /^#(share|code|url)=/.test(hash);
}

/** Not URLSearchParams: `+` and `&` are ISPL operators, and people leave them unescaped. */
function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw damagedLink();
  }
}

/** `base` is what a relative address starts from. */
export async function fetchModel(address: string, base: string): Promise<Arrival> {
  const url = address !== "" && URL.canParse(address, base) ? new URL(address, base) : undefined;
  if (!url || !["http:", "https:"].includes(url.protocol) || url.username || url.password) {
    throw new Unreadable(
      `“${address.slice(0, 200)}” was not loaded: a model's address must be http or https, without a user name or password.`,
    );
  }
  const failure = (why: string): Unreadable => new Unreadable(`The model at ${url.href} could not be loaded: ${why}`);
  let bytes: Uint8Array;
  try {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const response = await fetch(url, { credentials: "omit", referrerPolicy: "no-referrer", signal });
    if (!response.ok || !response.body) throw failure(`the server answered ${response.status}.`);
    bytes = await readBounded(response.body);
  } catch (error) {
    if (error instanceof Unreadable) throw error;
    throw failure("the server cannot be reached, or does not let other sites read it (CORS).");
  }
  return { work: plainWork(await decode(bytes)), address: url.href };
}

/** For a hash that `isLink`. Rejects with a message for the user. */
export async function readLink(hash: string): Promise<Arrival> {
  if (hash.startsWith(`#${SHARE_PREFIX}`)) return unpack(hash.slice(1));
  const value = hash.slice(hash.indexOf("=") + 1);
  if (hash.startsWith("#code=")) return { work: plainWork(unescaped(value)) };
  // An address pasted as it is may have escapes of its own, which must survive.
  return fetchModel(/^https?:\/\//i.test(value) ? value : unescaped(value), location.href);
}

export async function shareLink(page: string | URL, work: Work): Promise<string> {
  return new URL(`#${await pack(work)}`, page).href;
}
