// The earlier versions of drafts: one entry of localStorage each, under a key that no release takes for a draft's.
// They age out by number, and give up their room to any draft that needs it.

import { DRAFT_PREFIX, discard, type Entry, entriesUnder, keysUnder, newKey, store, storedAt } from "./entries";
import { sameModel } from "./work";

const PREFIX = "ispl-playground.version.";

/** Enough for about an hour of steady editing, and few enough to look through. */
export const LATEST_KEPT = 10;
/** Older versions are ranked by how much was deleted from them, so no amount of typing can push out a wiped model. */
export const OLDER_KEPT = 5;
export const MOST_KEPT = LATEST_KEPT + OLDER_KEPT;

export interface Replaced extends Entry {
  /** How many of its characters were then deleted or typed over. */
  lost: number;
}

export interface Version extends Replaced {
  key: string;
}

function prefixFor(draftKey: string): string {
  return `${PREFIX}${draftKey.slice(DRAFT_PREFIX.length)}.`;
}

export function withLoss<Stored extends Entry>(entry: Stored): Stored & Replaced {
  const { lost } = JSON.parse(entry.stored);
  return { ...entry, lost: typeof lost === "number" ? lost : 0 };
}

function cheapestFirst(versions: Version[]): Version[] {
  return versions.toSorted((one, other) => one.lost - other.lost || one.saved - other.saved);
}

/** Newest first. */
export function versionsOf(draftKey: string): Version[] {
  return entriesUnder(prefixFor(draftKey)).map(withLoss);
}

/** Stores an entry, at the cost of as few `spare` versions as it takes. If even all are too few, none is lost. */
function storeInstead(key: string, stored: string, spare: (version: Version) => boolean): boolean {
  if (store(key, stored)) return true;
  const versions = cheapestFirst(entriesUnder(PREFIX).map(withLoss).filter(spare));
  for (const version of versions) {
    discard(version.key);
    if (store(key, stored)) return true;
  }
  for (const version of versions) store(version.key, version.stored);
  return false;
}

export function storeBeforeVersions(key: string, stored: string): boolean {
  return storeInstead(key, stored, () => true);
}

/** Returns whether there was room. A model that is among the versions already takes no second place. */
export function keepVersion(draftKey: string, replaced: Replaced): boolean {
  const same = versionsOf(draftKey).find(({ work }) => sameModel(work, replaced.work));
  const lost = Math.max(replaced.lost, same?.lost ?? 0);
  const key = same?.key ?? newKey(prefixFor(draftKey));
  const stored = JSON.stringify({ ...JSON.parse(replaced.stored), lost });
  const kept = storeInstead(key, stored, (version) => version.key !== key && version.lost <= lost);
  const older = cheapestFirst(versionsOf(draftKey).slice(LATEST_KEPT));
  for (const version of older.slice(0, -OLDER_KEPT)) discard(version.key);
  return kept || same !== undefined;
}

export function dropVersions(draftKey: string): void {
  for (const key of keysUnder(prefixFor(draftKey))) discard(key);
}

/** A release that knows nothing of versions leaves them behind when it deletes a draft. */
export function dropOrphans(): void {
  for (const key of keysUnder(PREFIX)) {
    if (storedAt(DRAFT_PREFIX + key.slice(PREFIX.length, key.lastIndexOf("."))) === undefined) discard(key);
  }
}
