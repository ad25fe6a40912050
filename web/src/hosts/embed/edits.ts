// The edits in this document's embeds that exist nowhere else. While there are any, the reader is asked before leaving.
// They are held in memory alone, and outlast their embed, since hosts rebuild parts of a page without asking.

import { sameModel, type Work } from "../../work/work";

export interface Edits {
  /** The work that the author gave. */
  original: Work;
  work: Work;
  /** Null once the embed has gone on to another model. */
  shownIn: HTMLElement | null;
}

const unsaved = new Set<Edits>();

function ask(event: Event): void {
  event.preventDefault();
  // The browser's question has words of its own, so a reader who stays is shown the offer that goes with it.
  [...unsaved].findLast(({ shownIn }) => shownIn?.isConnected)?.shownIn?.scrollIntoView({ block: "nearest" });
}

export function guard(edits: Edits): void {
  unsaved.add(edits);
  addEventListener("beforeunload", ask);
}

export function release(edits: Edits): void {
  unsaved.delete(edits);
  // The listener alone keeps a page out of some browsers' back-forward cache.
  if (unsaved.size === 0) removeEventListener("beforeunload", ask);
}

/** Takes over edits to `original` that are no longer on show. */
export function reclaim(original: Work): Work | undefined {
  const found = [...unsaved].find((edits) => !edits.shownIn?.isConnected && sameModel(edits.original, original));
  if (found) release(found);
  return found?.work;
}
