// Decides which of the texts that a draft passes through, one for each key pressed, are worth keeping as versions.

import type { Entry } from "./entries";
import type { Replaced } from "./versions";
import type { Step } from "./work";

/** Plain typing loses nothing, so it leaves a version only this often. */
export const INTERVAL_MINUTES = 5;
/** Fewer characters than this are a slip being mended, and quickly typed again. */
const NOTABLE_LOSS = 20;

function unspaced(text: string): string {
  return text.replace(/\s/g, "");
}

/** How much of `before` lies between the beginning and the end that it shares with `after`. Respacing loses nothing. */
export function lossBetween(before: string, after: string): number {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  while (start < shortest && before[start] === after[start]) start++;
  let end = 0;
  while (start + end < shortest && before.at(-1 - end) === after.at(-1 - end)) end++;
  const [removed, inserted] = [before.slice(start, before.length - end), after.slice(start, after.length - end)];
  return inserted !== "" && unspaced(removed) === unspaced(inserted) ? 0 : removed.length;
}

/** Whether half the text or more was lost. */
export function isWipe({ lost, work }: Replaced): boolean {
  return lost >= work.source.length / 2;
}

function isNotable(replaced: Replaced): boolean {
  return replaced.lost >= NOTABLE_LOSS || isWipe(replaced);
}

/** Steps of one kind in a row, as a held key makes them. Each loses little, so they are weighed together. */
interface Run {
  kind: "deleting" | "undoing";
  /** The text before the first step, with the sum of what the steps lost. */
  start: Replaced;
}

/** Follows one draft from the time when a tab takes it up. */
export class VersionRule {
  /** When a version was last kept for its age. */
  #last: number;
  #run: Run | undefined;

  /** A draft that was `typed` into being has no first text worth keeping, as one that was opened has. */
  constructor(typed: boolean) {
    this.#last = typed ? Date.now() : -Infinity;
  }

  /** The versions to keep now that `after` has replaced `before`. */
  toKeep(before: Entry, after: Entry, step: Step): Replaced[] {
    const undone = step === "undo";
    const replaced = { ...before, lost: lossBetween(before.work.source, after.work.source) };
    const due = Math.abs(after.saved - this.#last) >= INTERVAL_MINUTES * 60_000;
    if (due) this.#last = after.saved;
    // What is undone is out of redo's reach after the next key, however little it is.
    const keep = due || step === "overtype" || isNotable(replaced) || (undone && replaced.lost > 0);

    const eroded = this.#extendRun(replaced, after, undone);
    return [...(eroded && isNotable(eroded) ? [eroded] : []), ...(keep ? [replaced] : [])];
  }

  /** Gives the text before the run that this step goes on with, if any. Typing over something ends a run of deletions. */
  #extendRun(replaced: Replaced, { work }: Entry, undone: boolean): Replaced | undefined {
    const kind = undone ? "undoing" : "deleting";
    const takesPart = undone || replaced.lost > 0;
    const earlier = takesPart && this.#run?.kind === kind ? this.#run.start : undefined;
    const start = earlier ? { ...earlier, lost: earlier.lost + replaced.lost } : replaced;
    const inserts = work.source.length > replaced.work.source.length - replaced.lost;
    this.#run = undone || (takesPart && !inserts) ? { kind, start } : undefined;
    // A redo gives back what an undo took.
    return earlier && { ...start, lost: Math.min(start.lost, lossBetween(start.work.source, work.source)) };
  }
}
