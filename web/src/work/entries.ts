// Work as an entry of localStorage, which is how both drafts and their earlier versions are kept.

import { isRecord } from "../engine/options";
import { type Arrival, readWork, type Work } from "./work";

/** Every release takes a key that begins so for a draft. */
export const DRAFT_PREFIX = "ispl-playground.draft.";
const FORMAT = 1;

export interface Entry extends Arrival {
  /** In milliseconds since 1970. */
  saved: number;
  stored: string;
}

/** Browsers may deny storage altogether, and then even naming it throws. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function entryOf(work: Work): Entry {
  const saved = Date.now();
  return { work, saved, stored: JSON.stringify({ version: FORMAT, saved, ...work }) };
}

/** An entry that is damaged, or of a later format, is passed over and left as it is. */
export function parseEntry(stored: string): Entry | undefined {
  const fields: unknown = attempt(() => JSON.parse(stored));
  if (!isRecord(fields) || fields.version !== FORMAT) return undefined;
  const arrival = readWork(fields);
  return arrival && { ...arrival, stored, saved: typeof fields.saved === "number" ? fields.saved : 0 };
}

export function readEntry(key: string): (Entry & { key: string }) | undefined {
  const entry = parseEntry(storedAt(key) ?? "");
  return entry && { ...entry, key };
}

/** Newest first. */
export function entriesUnder(prefix: string): (Entry & { key: string })[] {
  return keysUnder(prefix)
    .flatMap((key) => readEntry(key) ?? [])
    .sort((one, other) => other.saved - one.saved);
}

export function keysUnder(prefix: string): string[] {
  return attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(prefix))) ?? [];
}

export function newKey(prefix: string): string {
  return prefix + crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export function storedAt(key: string): string | undefined {
  return attempt(() => localStorage.getItem(key)) ?? undefined;
}

/** Returns whether storage took it. */
export function store(key: string, stored: string): boolean {
  try {
    localStorage.setItem(key, stored);
    return true;
  } catch {
    return false;
  }
}

export function discard(key: string): void {
  attempt(() => localStorage.removeItem(key));
}
