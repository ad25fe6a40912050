// Where the work that one tab shows is kept. The tab writes to the draft that holds what it shows, and only if nobody
// else has written to it since. Work that storage refused stays on a shelf in memory when something else is opened.

import type { Draft, Drafts } from "./drafts";
import { attempt, DRAFT_PREFIX, discard, entryOf, newKey, store, storedAt } from "./entries";
import { isWipe, lossBetween, VersionRule } from "./version-rule";
import { keepVersion, type Version } from "./versions";
import { type Change, type Step, sameModel, type Work } from "./work";

/** In sessionStorage: the key of the draft that this tab last wrote or opened. */
const OWN = "ispl-playground.tab";
/** In sessionStorage: the key of the draft that this tab last edited. */
const EDITED = "ispl-playground.tab.edited";

/** Stands for the work on show in a list of drafts, while storage does not have it. */
const ON_SHOW = "on show";

/** `stored` is false for work that is only in this tab's memory. */
export interface Listed {
  draft: Draft;
  stored: boolean;
}

export class TabWork {
  readonly #drafts: Drafts;
  #state: "borrowed" | "saved" | "unsaved" = "borrowed";
  /** As this tab last saw it. While the work is unsaved, this is behind it. */
  #draft: Draft | undefined;
  #rule = new VersionRule(false);
  #edited = attempt(() => sessionStorage.getItem(EDITED));
  /** The work on show, as it was when last opened or changed. */
  #work: Work | undefined;
  #shelf: Draft[] = [];

  constructor(drafts: Drafts) {
    this.#drafts = drafts;
  }

  /** Whether the work on show is the user's own and, if so, whether storage has it. */
  get state(): "borrowed" | "saved" | "unsaved" {
    return this.#state;
  }

  /** Whether closing the tab would lose work. */
  get atRisk(): boolean {
    return this.#state === "unsaved" || this.#shelf.length > 0;
  }

  /** This tab's draft, or failing that the newest. */
  toResume(): Draft | undefined {
    const own = attempt(() => sessionStorage.getItem(OWN));
    return (own && this.#drafts.get(own)) || this.#drafts.list()[0];
  }

  /** Saved work as this tab sees it, with what is unsaved first. */
  all(): Listed[] {
    const unsaved = this.#state === "unsaved" && this.#work ? [{ ...entryOf(this.#work), key: ON_SHOW }] : [];
    return [
      ...[...unsaved, ...this.#shelf].map((draft) => ({ draft, stored: false })),
      ...this.#drafts.list().map((draft) => ({ draft, stored: true })),
    ];
  }

  isShelved({ key }: Draft): boolean {
    return this.#shelf.some((draft) => draft.key === key);
  }

  /** Work that is a draft already goes on as that draft: the one at `key`, if there is a choice. */
  open(work: Work, key?: string): void {
    const twins = this.#drafts.twinsOf(work);
    const twin = twins.find((draft) => draft.key === key) ?? twins[0];
    const shelved = this.#unshelve(work);
    this.#work = work;
    this.#takeUp(twin, false);
    this.#state = twin ? "saved" : "borrowed";
    if (shelved && !twin) this.save(work, "file");
  }

  /** Something else is about to be shown. Gives where the work is kept, if it is the user's own. */
  leave(): Draft | undefined {
    this.settle();
    const left = this.#state === "unsaved" && this.#work ? this.#shelve(this.#work) : this.#draft;
    this.#letGo();
    return left;
  }

  /** `file` is work that was opened and is to be kept. Returns false if a version was due and found no room. */
  save(work: Work, change: Change | "file"): boolean {
    this.catchUp();
    const blank = work.source.trim() === "";
    // Clearing the text or replacing all of it starts another model, and the draft of this one stays.
    if (blank || change === "model") this.leave();
    this.#work = work;
    if (blank || (change === "view" && this.#state !== "saved")) return true;

    const before = this.#draft;
    if (change === "view") {
      this.#draft = (before && this.#drafts.writeIfRoom(entryOf(work), before.key)) ?? before;
      return true;
    }
    const typed = change === "edit" || change === "overtype";
    const after = before ? this.#drafts.write(entryOf(work), before.key) : this.#begin(work, typed);
    this.#state = after ? "saved" : "unsaved";
    if (change === "model") this.#unshelve(work);
    if (!after) return true;
    this.#draft = after;
    if (change !== "file") this.#markEdited(after);
    return !before || this.#keepVersions(before, after, typed || change === "undo" ? change : "edit");
  }

  /** The version and the draft on show change places, so that looking through versions ages none out. */
  restore(version: Version): boolean {
    const before = this.#draft;
    // First, so that the draft can have its room.
    discard(version.key);
    const after = before && this.#drafts.write(entryOf(version.work), before.key);
    if (!after) {
      store(version.key, version.stored);
      this.leave();
      return this.save(version.work, "file");
    }
    this.#work = version.work;
    this.#takeUp(after, false);
    this.#markEdited(after);
    const kept = keepVersion(after.key, { ...before, lost: lossBetween(before.work.source, version.work.source) });
    if (!kept) this.#shelve(before.work);
    return kept;
  }

  remove(draft: Draft): void {
    this.#drafts.remove(draft);
    this.#shelf = this.#shelf.filter(({ key }) => key !== draft.key);
    if (draft.key === ON_SHOW) this.#letGo();
    if (draft.key !== this.#draft?.key) return;
    this.#draft = undefined;
    if (this.#state === "saved") this.#state = "borrowed";
  }

  /** Edits can make one draft the same as another. Not after each key, since typing may only be passing through. */
  settle(): void {
    this.catchUp();
    const draft = this.#draft;
    if (!draft || draft.key !== this.#edited || this.#state !== "saved") return;
    const twin = this.#drafts.twinsOf(draft.work).find(({ key }) => key !== draft.key);
    if (twin && this.#drafts.merge(draft, twin)) this.#moveTo(twin);
  }

  /**
   * Deals with what another tab has done to this tab's draft. If that tab took it further, what was edited here goes
   * on as a copy. What was only looked at becomes a version, and the newer draft is returned.
   */
  catchUp(): Draft | undefined {
    const draft = this.#draft;
    if (!draft || storedAt(draft.key) === draft.stored) return undefined;
    const newer = this.#drafts.get(draft.key);
    const twin = newer && sameModel(newer.work, draft.work) ? newer : this.#drafts.twinsOf(draft.work)[0];
    if (newer && !twin && draft.key !== this.#edited && this.#state === "saved") {
      keepVersion(draft.key, { ...draft, lost: lossBetween(draft.work.source, newer.work.source) });
      this.#letGo();
      return newer;
    }
    // A draft that was deleted stays so, unless it is edited again.
    const home = twin ?? (storedAt(draft.key) === undefined ? undefined : this.#drafts.write(draft));
    this.#moveTo(home);
    if (!home) this.#state = "unsaved";
    return undefined;
  }

  /** Where there is room for only one of a text and what wiped it, the draft goes back to the text. */
  #keepVersions(before: Draft, after: Draft, step: Step): boolean {
    const refused = this.#rule.toKeep(before, after, step).filter((version) => !keepVersion(after.key, version));
    const wiped = refused.some((version) => version.work === before.work && isWipe(version));
    if (!wiped || !this.#drafts.write(before, before.key)) return refused.length === 0;
    this.#draft = before;
    this.#state = "unsaved";
    return true;
  }

  #begin(work: Work, typed: boolean): Draft | undefined {
    const twin = this.#drafts.twinsOf(work)[0];
    this.#takeUp(twin ?? this.#drafts.write(entryOf(work)), typed && !twin);
    return this.#draft;
  }

  #takeUp(draft: Draft | undefined, typed: boolean): void {
    this.#draft = draft;
    this.#rule = new VersionRule(typed);
    if (draft) attempt(() => sessionStorage.setItem(OWN, draft.key));
  }

  /** Goes on with the same work under another key. */
  #moveTo(draft: Draft | undefined): void {
    if (draft && this.#draft?.key === this.#edited) this.#markEdited(draft);
    this.#takeUp(draft, false);
  }

  #letGo(): void {
    this.#draft = undefined;
    this.#state = "borrowed";
  }

  #markEdited({ key }: Draft): void {
    this.#edited = key;
    attempt(() => sessionStorage.setItem(EDITED, key));
  }

  #shelve(work: Work): Draft {
    this.#unshelve(work);
    const draft = { ...entryOf(work), key: newKey(DRAFT_PREFIX) };
    this.#shelf.unshift(draft);
    return draft;
  }

  /** Returns whether the work was on the shelf. */
  #unshelve(work: Work): boolean {
    const { length } = this.#shelf;
    this.#shelf = this.#shelf.filter((draft) => !sameModel(draft.work, work));
    return this.#shelf.length < length;
  }
}
