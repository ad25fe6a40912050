// What the full page adds to a playground's store, and its transitions: where the work is kept, and which dialog is open.

import { type Signal, signal } from "@preact/signals";
import { FIRST_EXAMPLE } from "../../gallery/first-example";
import { PANES } from "../../playground/store/layout";
import { clearNotice, fail, offer, warn, withdraw } from "../../playground/store/notices";
import { openApart } from "../../playground/store/opening";
import { Store } from "../../playground/store/store";
import { counted } from "../../ui/wording";
import type { Archived } from "../../work/archive";
import { CONST } from "../../work/constants";
import { type Draft, Drafts } from "../../work/drafts";
import { isHandedOver, isLink, readLink } from "../../work/link";
import { pack } from "../../work/packing";
import { Persistence } from "../../work/persistence";
import { type Listed, TabWork } from "../../work/tab-work";
import { dropOrphans, type Version } from "../../work/versions";
import { type Arrival, type Change, plainWork, sameModel, type Work } from "../../work/work";
import { type Extras, extras } from "../load-extras";
import { readFile } from "./files";

/** Of the site's folder, and of the program's two scripts. */
export interface Addresses {
  site: string;
  program: string;
  extras: string;
}

type OpenDialog =
  | { kind: "gallery" }
  | { kind: "saved work"; drafts: readonly Listed[]; news: string | undefined }
  | { kind: "share"; work: Work; packed: string };

const NOT_KEPT =
  "Your work cannot be kept in this browser: its storage is full or turned off. Save it as a file before you leave.";

/** The address must not name a model that is no longer shown: a reload would hide the edits behind it. */
function forgetLink(): void {
  if (location.hash === "") return;
  const address = new URL(location.href);
  address.hash = "";
  if (address.searchParams.has(CONST)) address.searchParams.delete(CONST);
  history.replaceState(null, "", address);
}

export class Page {
  readonly store = new Store({
    root: document,
    panes: PANES,
    readOnly: false,
    firstView: null,
    extras,
    onChange: (change) => this.#changed(change),
  });
  readonly addresses: Addresses;
  readonly persistence = new Persistence();
  /** Whether storage has the work on show. */
  readonly saved: Signal<boolean> = signal(false);
  readonly dialog: Signal<OpenDialog | null> = signal(null);
  readonly #drafts = new Drafts();
  readonly #tab = new TabWork(this.#drafts);
  /** The user's work that something else was last opened over. */
  #displaced: Draft | undefined;
  /** Counts openings, so that a slow one cannot land on top of a later one. */
  #openings = 0;

  constructor(addresses: Addresses) {
    this.addresses = addresses;
  }

  /** Whether closing the tab would lose work. */
  get atRisk(): boolean {
    return this.#tab.atRisk;
  }

  start(): void {
    dropOrphans();
    if (isLink(location.hash)) this.followLink();
    else this.#resume();
  }

  settle(): void {
    this.#tab.settle();
  }

  openSource(source: string): void {
    this.#openOver({ work: plainWork(source) });
  }

  showGallery(): void {
    void this.#showDialog(() => ({ kind: "gallery" }));
  }

  showShare(): void {
    void this.#showDialog(async () => {
      const { work } = this.store;
      return { kind: "share", work, packed: await pack(work) };
    });
  }

  showSavedWork(): void {
    void this.#showDialog(() => this.#savedWork());
  }

  closeDialog(): void {
    this.dialog.value = null;
  }

  /** Every dialog is in the program's second part. */
  async #showDialog(make: (arrived: Extras) => OpenDialog | Promise<OpenDialog>): Promise<void> {
    const { failure } = extras;
    try {
      const arrived = await extras.load();
      if (failure !== null) withdraw(this.store, failure);
      this.dialog.value = await make(arrived);
    } catch (error) {
      fail(this.store, error);
      if (extras.content) return;
      offer(this.store, "", "Try again", () => {
        clearNotice(this.store);
        void this.#showDialog(make);
      });
    }
  }

  #resume(): void {
    const draft = this.#tab.toResume();
    this.#show(draft ?? { work: plainWork(FIRST_EXAMPLE.source) }, draft?.key);
  }

  followLink(): void {
    const { hash } = location;
    void this.#await(readLink(hash, location.search), (arrival) => {
      this.#open(arrival);
      if (isHandedOver(hash)) this.#save("file");
    });
  }

  openFile(file: File): void {
    void this.#await(readFile(file), (content) => {
      if (Array.isArray(content)) return this.#addArchived(content);
      this.#openOver(content);
      const { source } = this.store.work;
      // A file has no options, so a draft of its text is already all of it.
      if (!this.#drafts.list().some(({ work }) => work.source === source)) this.#save("file");
    });
  }

  async #await<Content>(arriving: Promise<Content>, open: (content: Content) => void): Promise<void> {
    const opening = ++this.#openings;
    try {
      const content = await arriving;
      if (opening === this.#openings) open(content);
    } catch (error) {
      if (opening !== this.#openings) return;
      if (this.store.work.source === "") this.#resume();
      fail(this.store, error);
    }
  }

  #addArchived(archived: Archived[]): void {
    void this.#showDialog(({ addArchived }) => {
      const { added, present, refused } = addArchived(this.#drafts, archived);
      const news = [
        `Added ${counted(added, "draft")}.`,
        present > 0 ? `${counted(present, "was", "were")} here already.` : "",
        refused > 0
          ? `${counted(refused, "was", "were")} not added: this browser's storage is full or turned off.`
          : "",
      ];
      return this.#savedWork(news.join(" ").trim());
    });
  }

  #savedWork(news?: string): OpenDialog {
    this.#tab.settle();
    return { kind: "saved work", drafts: this.#tab.all(), news };
  }

  openDraft(draft: Draft): void {
    this.closeDialog();
    forgetLink();
    this.#leave();
    // Whoever chose a draft knows where the others are.
    if (this.#displaced && !this.#tab.isShelved(this.#displaced)) this.#displaced = undefined;
    this.#show(draft, draft.key);
    // It may never have been stored, or have been changed or deleted since it was offered.
    if (this.#tab.state !== "saved") this.#save("file");
    this.#offerDisplaced();
  }

  restore(draft: Draft, version: Version): void {
    this.openDraft(draft);
    openApart(this.store, version);
    this.#saving(() => this.#tab.restore(version));
    this.#offerDisplaced();
  }

  deleteDraft(draft: Draft): void {
    this.#tab.remove(draft);
    if (draft.key === this.#displaced?.key) {
      this.#displaced = undefined;
      clearNotice(this.store);
    }
    this.#showState();
  }

  /** Opens what the address does not name. */
  #openOver(arrival: Arrival): void {
    forgetLink();
    this.#open(arrival);
  }

  #open(arrival: Arrival): void {
    this.#leave();
    this.#show(arrival);
    this.#offerDisplaced();
  }

  #leave(): void {
    this.#displaced = this.#tab.leave() ?? this.#displaced;
  }

  /** `key` is that of the draft which it came from, if any. */
  #show(arrival: Arrival, key?: string): void {
    this.#openings++;
    openApart(this.store, arrival);
    this.#tab.open(this.store.work, key);
    this.#showState();
  }

  #offerDisplaced(): void {
    const draft = this.#displaced;
    if (!draft || sameModel(draft.work, this.store.work)) return;
    const message = this.#tab.isShelved(draft)
      ? "Your text is not saved. It is under File, Saved work until this tab closes."
      : "Your text is kept under File, Saved work.";
    offer(this.store, message, "Bring it back", () => this.openDraft(draft));
  }

  #changed(change: Change): void {
    if (change !== "view" || this.#tab.state === "saved") this.#save(change);
  }

  #save(change: Change | "file"): void {
    this.#saving(() => this.#tab.save(this.store.work, change));
  }

  /** Tells the user what came of `save`, which returns whether there was room for the text that it replaced. */
  #saving(save: () => boolean): void {
    const before = this.#tab.state;
    const versionKept = save();
    if (this.#tab.state === "saved") {
      forgetLink();
      void this.persistence.ask();
      if (before === "unsaved") withdraw(this.store, NOT_KEPT);
      if (!versionKept)
        warn(this.store, "This browser's storage is too full to keep the text as it was before this change.");
    } else if (this.#tab.state === "unsaved" && before !== "unsaved") {
      warn(this.store, NOT_KEPT);
    }
    this.#showState();
  }

  /** Another tab may have changed or deleted any draft. */
  catchUp(): void {
    const newer = this.#tab.catchUp();
    if (newer) {
      clearNotice(this.store);
      offer(this.store, "This draft has been changed in another tab.", "Show the newer text", () =>
        this.openDraft(this.#drafts.get(newer.key) ?? newer),
      );
    }
    this.#showState();
  }

  #showState(): void {
    this.saved.value = this.#tab.state === "saved";
    const dialog = this.dialog.value;
    if (dialog?.kind === "saved work") this.dialog.value = { ...dialog, drafts: this.#tab.all() };
  }
}
