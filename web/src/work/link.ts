// Reads the model that an address's fragment carries or names: `#share=`, `#code=` or `#url=`.

import { decode } from "../engine/tools";
import { CONST, sized } from "./constants";
import { fetchModelBytes, modelUrl } from "./fetching";
import { damagedLink, pack, SHARE_PREFIX, unpack } from "./packing";
import type { Work } from "./work";
import { type Arrival, plainWork } from "./work";

/** Ends a link to its reader's own work, which the page saves at once. */
const HANDED_OVER = "&keep";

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
  const url = modelUrl(address, base);
  return { work: plainWork(await decode(await fetchModelBytes(url))), address: url.href };
}

/** For a hash that `isLink`, and the query before it. Rejects with a message for the user. */
export async function readLink(hash: string, query = ""): Promise<Arrival> {
  return sized(await readFragment(hash), new URLSearchParams(query).getAll(CONST));
}

async function readFragment(hash: string): Promise<Arrival> {
  if (hash.startsWith(`#${SHARE_PREFIX}`)) return unpack(hash.slice(1));
  const value = hash.slice(hash.indexOf("=") + 1);
  if (hash.startsWith("#code=")) return { work: plainWork(unescaped(value)) };
  // An address pasted as it is may have escapes of its own, which must survive.
  return fetchModel(/^https?:\/\//i.test(value) ? value : unescaped(value), location.href);
}

export async function shareLink(page: string | URL, work: Work): Promise<string> {
  return new URL(`#${await pack(work)}`, page).href;
}

export async function handOverLink(page: string, work: Work): Promise<string> {
  return (await shareLink(page, work)) + HANDED_OVER;
}

export function isHandedOver(hash: string): boolean {
  return hash.startsWith(`#${SHARE_PREFIX}`) && hash.endsWith(HANDED_OVER);
}
