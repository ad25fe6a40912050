// Decides which of the texts that a draft passes through, one for each key pressed, are worth keeping as versions.

import type { Entry } from "./entries";
import type { Replaced } from "./versions";

/** Plain typing loses nothing, so it leaves a version only this often. */
export const INTERVAL_MINUTES = 5;
/** Fewer characters than this are a slip being mended, and quickly typed again. */
const NOTABLE_LOSS = 20;

/** How much of `before` lies between the beginning and the end that it shares with `after`. */
export function lossBetween(before: string, after: string): number {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  while (start < shortest && before[start] === after[start]) start++;
  let end = 0;
  while (start + end < shortest && before.at(-1 - end) === after.at(-1 - end)) end++;
  return before.length - start - end;
}

function isNotable({ lost, work }: Replaced): boolean {
  return lost >= Math.min(NOTABLE_LOSS, work.source.length / 2);
}

/** Follows one draft from the time when a tab takes it up. */
export class VersionRule {
  /** When a version was last kept for its age. */
  #last: number;
  /** The text before the present run of deletions, which a held key makes one character at a time. */
  #eroded: Replaced | undefined;

  /** A draft that was `typed` into being has no first text worth keeping, as one that was opened has. */
  constructor(typed: boolean) {
    this.#last = typed ? Date.now() : -Infinity;
  }

  /** The versions to keep now that `after` has replaced `before`. */
  toKeep(before: Entry, after: Entry, undone: boolean): Replaced[] {
    const replaced = { ...before, lost: lossBetween(before.work.source, after.work.source) };
    const due = Math.abs(after.saved - this.#last) >= INTERVAL_MINUTES * 60_000;
    if (due) this.#last = after.saved;
    // What is undone is out of redo's reach after the next key, however little it is.
    const keep = due || isNotable(replaced) || (undone && replaced.lost > 0);

    const deletes = replaced.lost > 0;
    const eroded = deletes && this.#eroded ? { ...this.#eroded, lost: this.#eroded.lost + replaced.lost } : undefined;
    const inserts = after.work.source.length > before.work.source.length - replaced.lost;
    this.#eroded = deletes && !inserts ? (eroded ?? replaced) : undefined;
    return [...(eroded && isNotable(eroded) ? [eroded] : []), ...(keep ? [replaced] : [])];
  }
}
