// Ties a playground to the browser tab: its address, its storage, its files and its keyboard.

import { PANES } from "../components/panes";
import { element } from "../dom";
import { exampleNamed } from "../gallery/examples";
import { showGallery } from "../gallery/gallery";
import { Playground } from "../playground";
import { isHandedOver, isLink, readLink } from "../sharing/link";
import { saveModel } from "../sharing/save-file";
import { adoptStyles } from "../styles";
import { counted } from "../ui/wording";
import { type Arrival, type Change, plainWork, sameModel } from "../work";
import { type Archived, addArchived } from "./archive";
import { type Draft, Drafts } from "./drafts";
import { acceptDrops, fileChooser, readFile } from "./files";
import { Persistence } from "./persistence";
import { SavedWork } from "./saved-work";
import { showShareDialog } from "./share-dialog";
import { TabWork } from "./tab-work";
import { Toolbar } from "./toolbar";
import { dropOrphans, type Version } from "./versions";

const NOT_KEPT =
  "Your work cannot be kept in this browser: its storage is full or turned off. Save it as a file before you leave.";

/** The address must not name a model that is no longer shown: a reload would hide the edits behind it. */
function forgetLink(): void {
  if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
}

export class Page {
  readonly #playground = new Playground({
    root: document,
    panes: PANES,
    readOnly: false,
    onChange: (change) => this.#changed(change),
  });
  readonly #drafts = new Drafts();
  readonly #tab = new TabWork(this.#drafts);
  readonly #persistence = new Persistence();
  readonly #chooser = fileChooser((file) => this.#openFile(file));
  readonly #element = element("div", { class: "playground whole-window" });
  readonly #savedWork = new SavedWork(this.#element, this.#persistence, {
    drafts: () => this.#tab.all(),
    onOpen: (draft) => this.#openDraft(draft),
    onRestore: (draft, version) => this.#restore(draft, version),
    onDelete: (draft) => this.#delete(draft),
  });
  readonly #toolbar: Toolbar;
  readonly #site: string;
  /** The user's work that something else was last opened over. */
  #displaced: Draft | undefined;
  /** Counts openings, so that a slow one cannot land on top of a later one. */
  #openings = 0;

  /** `program` is the address of the playground's script. */
  constructor(site: string, program: string) {
    this.#site = site;
    const playground = this.#playground;
    const openSource = (source: string): void => this.#openOver({ work: plainWork(source) });
    this.#toolbar = new Toolbar(playground.controls, {
      onExample: openSource,
      onGallery: () => showGallery(this.#element, site, openSource),
      onNew: () => openSource(""),
      onOpen: () => this.#chooser.click(),
      onSave: () => saveModel(playground.work.source),
      onSavedWork: () => this.#showSavedWork(),
      onShare: () =>
        showShareDialog(this.#element, site, program, playground.work).catch((error) => playground.notice.fail(error)),
    });
    this.#element.append(this.#toolbar.element, element("main", {}, playground.element), this.#chooser);
  }

  start(): void {
    adoptStyles(document);
    document.body.append(this.#element);
    dropOrphans();
    if (isLink(location.hash)) this.#followLink();
    else this.#resume();
    acceptDrops(this.#element, (file) => this.#openFile(file));
    this.#playground.listenForShortcut(window);
    addEventListener("hashchange", () => isLink(location.hash) && this.#followLink());
    addEventListener("keydown", (event) => this.#onKey(event));
    addEventListener("storage", () => this.#catchUp());
    // A page that the Back button revives has heard nothing meanwhile.
    addEventListener("pageshow", () => this.#catchUp());
    addEventListener("pagehide", () => this.#tab.settle());
    addEventListener("beforeunload", (event) => {
      if (this.#tab.atRisk) event.preventDefault();
    });
    if (import.meta.env.PROD) addEventListener("load", () => this.#goOffline());
  }

  /** A browser that refuses still runs the page, online. */
  async #goOffline(): Promise<void> {
    try {
      await navigator.serviceWorker.register(new URL("service-worker.js", this.#site));
    } catch {}
  }

  #onKey(event: KeyboardEvent): void {
    if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey || !["s", "o"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "s") saveModel(this.#playground.work.source);
    else this.#chooser.click();
  }

  #resume(): void {
    const draft = this.#tab.toResume();
    this.#show(draft ?? { work: plainWork(exampleNamed("bit-transmission").source) }, draft?.key);
  }

  #followLink(): void {
    const { hash } = location;
    void this.#await(readLink(hash), (arrival) => {
      this.#open(arrival);
      if (isHandedOver(hash)) this.#save("file");
    });
  }

  #openFile(file: File): void {
    void this.#await(readFile(file), (content) => {
      if (Array.isArray(content)) return this.#addArchived(content);
      this.#openOver(content);
      const { source } = this.#playground.work;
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
      if (this.#playground.work.source === "") this.#resume();
      this.#playground.notice.fail(error);
    }
  }

  #addArchived(archived: Archived[]): void {
    const { added, present, refused } = addArchived(this.#drafts, archived);
    const news = [
      `Added ${counted(added, "draft")}.`,
      present > 0 ? `${counted(present, "was", "were")} here already.` : "",
      refused > 0 ? `${counted(refused, "was", "were")} not added: this browser's storage is full or turned off.` : "",
    ];
    this.#showSavedWork(news.join(" ").trim());
  }

  #showSavedWork(news?: string): void {
    this.#tab.settle();
    this.#savedWork.show(news);
  }

  #openDraft(draft: Draft): void {
    forgetLink();
    this.#leave();
    // Whoever chose a draft knows where the others are.
    if (this.#displaced && !this.#tab.isShelved(this.#displaced)) this.#displaced = undefined;
    this.#show(draft, draft.key);
    // It may never have been stored, or have been changed or deleted since it was offered.
    if (this.#tab.state !== "saved") this.#save("file");
    this.#offerDisplaced();
  }

  #restore(draft: Draft, version: Version): void {
    this.#openDraft(draft);
    this.#playground.openApart(version);
    this.#saving(() => this.#tab.restore(version));
    this.#offerDisplaced();
  }

  #delete(draft: Draft): void {
    this.#tab.remove(draft);
    if (draft.key === this.#displaced?.key) {
      this.#displaced = undefined;
      this.#playground.notice.clear();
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
    this.#playground.openApart(arrival);
    this.#tab.open(this.#playground.work, key);
    this.#showState();
  }

  #offerDisplaced(): void {
    const draft = this.#displaced;
    if (!draft || sameModel(draft.work, this.#playground.work)) return;
    const message = this.#tab.isShelved(draft)
      ? "Your text is not saved. It is under File, Saved work until this tab closes."
      : "Your text is kept under File, Saved work.";
    this.#playground.notice.offer(message, "Bring it back", () => this.#openDraft(draft));
  }

  #changed(change: Change): void {
    if (change !== "view" || this.#tab.state === "saved") this.#save(change);
  }

  #save(change: Change | "file"): void {
    this.#saving(() => this.#tab.save(this.#playground.work, change));
  }

  /** Tells the user what came of `save`, which returns whether there was room for the text that it replaced. */
  #saving(save: () => boolean): void {
    const { notice } = this.#playground;
    const before = this.#tab.state;
    const versionKept = save();
    if (this.#tab.state === "saved") {
      forgetLink();
      void this.#persistence.ask();
      if (before === "unsaved") notice.withdraw(NOT_KEPT);
      if (!versionKept)
        notice.warn("This browser's storage is too full to keep the text as it was before this change.");
    } else if (this.#tab.state === "unsaved" && before !== "unsaved") {
      notice.warn(NOT_KEPT);
    }
    this.#showState();
  }

  /** Another tab may have changed or deleted any draft. */
  #catchUp(): void {
    const before = this.#tab.state;
    const newer = this.#tab.catchUp();
    if (newer) {
      const { notice } = this.#playground;
      notice.clear();
      notice.offer("This draft has been changed in another tab.", "Show the newer text", () =>
        this.#openDraft(this.#drafts.get(newer.key) ?? newer),
      );
    }
    if (this.#tab.state !== before) this.#showState();
    this.#savedWork.refresh();
  }

  #showState(): void {
    this.#toolbar.show(this.#playground.work.source, this.#tab.state === "saved");
  }
}
