// Saved work: one entry of localStorage for each draft, so that tabs never write over each other's.

import { DRAFT_PREFIX, discard, type Entry, entriesUnder, newKey, readEntry, store } from "./entries";
import { dropVersions, keepVersion, MOST_KEPT, storeBeforeVersions, versionsOf } from "./versions";
import { sameModel, type Work } from "./work";

export interface Draft extends Entry {
  key: string;
}

export class Drafts {
  /** Newest first. */
  list(): Draft[] {
    return entriesUnder(DRAFT_PREFIX);
  }

  get(key: string): Draft | undefined {
    return readEntry(key);
  }

  /** The drafts with the same text and options as `work`. */
  twinsOf(work: Work): Draft[] {
    return this.list().filter((draft) => sameModel(draft.work, work));
  }

  /** Without a key, begins a new draft. Gives nothing if storage is full or off. */
  write(entry: Entry, key = newKey(DRAFT_PREFIX)): Draft | undefined {
    return storeBeforeVersions(key, entry.stored) ? { ...entry, key } : undefined;
  }

  /** For a change that is worth no version's room. */
  writeIfRoom(entry: Entry, key: string): Draft | undefined {
    return store(key, entry.stored) ? { ...entry, key } : undefined;
  }

  remove({ key }: Draft): void {
    discard(key);
    dropVersions(key);
  }

  /** Folds a draft into its twin, unless that would cost either of them a version. Returns whether it did. */
  merge(draft: Draft, twin: Draft): boolean {
    const versions = versionsOf(draft.key);
    if (versions.length + versionsOf(twin.key).length > MOST_KEPT) return false;
    this.remove(draft);
    for (const version of versions) keepVersion(twin.key, version);
    return true;
  }
}
