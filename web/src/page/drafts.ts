// Saved work: one entry of localStorage for each draft, so that tabs never write over each other's.
// A tab writes only to a draft that it began or was told to open, and only if nobody else has written to it since.

import { isRecord, sameOptions } from "../options";
import { type Arrival, readWork, type Work } from "../work";

const PREFIX = "ispl-playground.draft.";
/** In sessionStorage: the key of the draft that this tab last wrote or opened. */
const OWN = "ispl-playground.tab";
const VERSION = 1;

export interface Draft extends Arrival {
  key: string;
  /** In milliseconds since 1970. */
  saved: number;
  stored: string;
}

/** Browsers may deny storage altogether, and then even naming it throws. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** An entry that is damaged, or of a later version, is passed over and left as it is. */
function read(key: string): Draft | undefined {
  const stored = localStorage.getItem(key) ?? "";
  const entry: unknown = attempt(() => JSON.parse(stored));
  if (!isRecord(entry) || entry.version !== VERSION) return undefined;
  const arrival = readWork(entry);
  return arrival && { ...arrival, key, stored, saved: typeof entry.saved === "number" ? entry.saved : 0 };
}

export class Drafts {
  #current: { key: string; stored: string } | undefined;

  /** Whether what is on show is a draft that this tab writes to. */
  get attached(): boolean {
    return this.#current !== undefined;
  }

  /** Newest first. */
  list(): Draft[] {
    const drafts = attempt(() =>
      Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX) && read(key)) || []),
    );
    return (drafts ?? []).sort((one, other) => other.saved - one.saved);
  }

  /** This tab's draft, to go on with; failing that the newest, which an edit will copy. */
  resume(): Draft | undefined {
    const drafts = this.list();
    const own = drafts.find(({ key }) => key === attempt(() => sessionStorage.getItem(OWN)));
    if (own) this.attach(own);
    return own ?? drafts[0];
  }

  attach({ key, stored }: { key: string; stored: string }): void {
    this.#current = { key, stored };
    attempt(() => sessionStorage.setItem(OWN, key));
  }

  /** The next save begins a new draft. */
  detach(): void {
    this.#current = undefined;
  }

  /** Whether another tab has written to this tab's draft, so that the work on show is stored nowhere. */
  overtaken(): boolean {
    const current = this.#current;
    return current !== undefined && attempt(() => localStorage.getItem(current.key)) !== current.stored;
  }

  /** Returns whether the work is now stored. */
  save(work: Work): boolean {
    if (this.overtaken()) this.detach();
    const same = ({ work: other }: Draft): boolean =>
      other.source === work.source && sameOptions(other.options, work.options);
    const twin = this.#current ? undefined : this.list().find(same);
    if (twin) {
      attempt(() => sessionStorage.setItem(OWN, twin.key));
      return true;
    }
    const key = this.#current?.key ?? PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
    const stored = JSON.stringify({ version: VERSION, saved: Date.now(), ...work });
    try {
      localStorage.setItem(key, stored);
    } catch {
      return false;
    }
    this.attach({ key, stored });
    return true;
  }

  remove({ key }: Draft): void {
    attempt(() => localStorage.removeItem(key));
    if (key === this.#current?.key) this.detach();
  }
}
