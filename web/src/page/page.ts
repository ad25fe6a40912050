// Ties a playground to the browser tab: its address, its storage, its files and its keyboard.

import { PANES } from "../components/panes";
import { element } from "../dom";
import { exampleNamed } from "../gallery/examples";
import { showGallery } from "../gallery/gallery";
import { type Change, Playground } from "../playground";
import { isLink, readLink } from "../sharing/link";
import { saveModel } from "../sharing/save-file";
import { adoptStyles } from "../styles";
import { type Arrival, plainWork, type Work } from "../work";
import { type Draft, Drafts } from "./drafts";
import { acceptDrops, fileChooser, readFile } from "./files";
import { showSavedWork } from "./saved-work";
import { showShareDialog } from "./share-dialog";
import { Toolbar } from "./toolbar";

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
  readonly #chooser = fileChooser((file) => this.#openFile(file));
  readonly #element = element("div", { class: "playground whole-window" });
  readonly #toolbar: Toolbar;
  readonly #site: string;
  /** Whether the work on show is the user's own and, if so, whether storage took it. */
  #state: "borrowed" | "saved" | "unsaved" = "borrowed";
  /** The user's work that something else was last opened over. */
  #displaced: Work | undefined;
  #unsavedInHistory = false;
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
      onSavedWork: () => showSavedWork(this.#element, this.#drafts, (draft) => this.#openDraft(draft)),
      onShare: () =>
        showShareDialog(this.#element, site, program, playground.work).catch((error) => playground.notice.fail(error)),
    });
    this.#element.append(this.#toolbar.element, element("main", {}, playground.element), this.#chooser);
  }

  start(): void {
    adoptStyles(document);
    document.body.append(this.#element);
    if (isLink(location.hash)) this.#followLink();
    else this.#resume();
    acceptDrops(this.#element, (file) => this.#openFile(file));
    this.#playground.listenForShortcut(window);
    addEventListener("hashchange", () => isLink(location.hash) && this.#followLink());
    addEventListener("keydown", (event) => this.#onKey(event));
    addEventListener("storage", ({ newValue }) => this.#drafts.overtaken() && this.#overtaken(newValue === null));
    addEventListener("beforeunload", (event) => {
      if (this.#state === "unsaved" || this.#unsavedInHistory) event.preventDefault();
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
    const draft = this.#drafts.resume();
    this.#show(draft ?? { work: plainWork(exampleNamed("bit-transmission").source) }, draft ? "saved" : "borrowed");
  }

  #followLink(): void {
    void this.#await(readLink(location.hash), (arrival) => this.#open(arrival));
  }

  #openFile(file: File): void {
    void this.#await(readFile(file), (arrival) => {
      this.#openOver(arrival);
      this.#save();
    });
  }

  async #await(arriving: Promise<Arrival>, open: (arrival: Arrival) => void): Promise<void> {
    const opening = ++this.#openings;
    try {
      const arrival = await arriving;
      if (opening === this.#openings) open(arrival);
    } catch (error) {
      if (opening !== this.#openings) return;
      if (this.#playground.work.source === "") this.#resume();
      this.#playground.notice.fail(error);
    }
  }

  #openDraft(draft: Draft): void {
    this.#displaced = undefined;
    this.#openOver(draft, "saved");
    this.#drafts.attach(draft);
  }

  /** Opens what the address does not name. */
  #openOver(arrival: Arrival, state?: "saved"): void {
    forgetLink();
    this.#open(arrival, state);
  }

  #open(arrival: Arrival, state?: "saved"): void {
    if (this.#state === "unsaved") this.#unsavedInHistory = true;
    if (this.#state === "unsaved" || (this.#state === "saved" && !state)) this.#displaced = this.#playground.work;
    this.#drafts.detach();
    this.#show(arrival, state ?? "borrowed");
    const work = this.#displaced;
    if (!work) return;
    const message = this.#unsavedInHistory ? "Your text was replaced." : "Your text is kept under File, Saved work.";
    this.#playground.notice.offer(message, "Bring it back", () => {
      this.#displaced = undefined;
      this.#openOver({ work }, "saved");
      this.#save();
    });
  }

  #show(arrival: Arrival, state: "borrowed" | "saved"): void {
    this.#openings++;
    this.#state = state;
    this.#playground.open(arrival);
    this.#toolbar.show(arrival.work.source, state === "saved");
  }

  #changed(change: Change): void {
    const blank = this.#playground.work.source.trim() === "";
    // Clearing the text or pasting over it starts another model, and the draft of this one stays.
    if (change === "paste" || blank) this.#drafts.detach();
    if (blank) {
      this.#state = "borrowed";
      this.#toolbar.show("", false);
    } else if (change !== "view" || this.#drafts.attached) {
      this.#save();
    }
  }

  /** Another tab has taken this tab's draft further, or deleted it. */
  #overtaken(deleted: boolean): void {
    if (!deleted) {
      this.#save();
      return;
    }
    this.#drafts.detach();
    this.#state = "unsaved";
    this.#toolbar.show(this.#playground.work.source, false);
  }

  #save(): void {
    const { work, notice } = this.#playground;
    const saved = this.#drafts.save(work);
    if (saved) forgetLink();
    else if (this.#state !== "unsaved") {
      notice.warn(
        "Your work cannot be kept in this browser: its storage is full or turned off. Save it as a file before you leave.",
      );
    }
    this.#state = saved ? "saved" : "unsaved";
    this.#toolbar.show(work.source, saved);
  }
}
