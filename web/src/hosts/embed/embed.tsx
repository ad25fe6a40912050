// What an embed adds to a playground's store, and its transitions: the reader's edits, which it stores nowhere.

import { type Signal, signal } from "@preact/signals";
import { render } from "preact";
import { fail, offer } from "../../playground/store/notices";
import { open } from "../../playground/store/opening";
import { Store } from "../../playground/store/store";
import { handOverLink, shareLink } from "../../work/link";
import { type Arrival, plainWork, sameAtAnySize, titleOf, type Work } from "../../work/work";
import { extras } from "../load-extras";
import { adoptStyles } from "../styles";
import type { Display } from "./display";
import { type Edits, guard, reclaim, release } from "./edits";
import { EmbedView } from "./embed-view";

/** A link is compressed, so a burst of changes makes only one. It must still be ready before a hand can reach it. */
const LINK_DELAY_MS = 50;

/** What an embed was given to show. `formulaNumber` counts from 1, and selects a formula by its place in the model. */
interface Given {
  arrival: Arrival;
  formulaNumber?: number;
}

export class Embed {
  readonly element: HTMLElement = Object.assign(document.createElement("div"), {
    className: "playground embed",
    lang: "en",
  });
  readonly store: Store;
  /** Empty where there is no playground to open the model in. */
  readonly site: string;
  readonly title: Signal<string> = signal("ISPL Playground");
  /** Whether the text or the options differ from the author's. To try another size is no edit. */
  readonly edited: Signal<boolean> = signal(false);
  /** Opens the work in the full page. */
  readonly link: Signal<string>;
  #given: Given = { arrival: { work: plainWork("") } };
  #edits: Edits;
  /** The work that was last opened in the full page, which keeps it. */
  #handedOver: Work | undefined;
  #linking: ReturnType<typeof setTimeout> | undefined;

  /** `parent` is in `root`, and on show, so that the panes can be fitted to it before they are painted. */
  constructor(root: Document | ShadowRoot, parent: ParentNode, site: string, { panes, readOnly, theme, tab }: Display) {
    adoptStyles(root);
    this.site = site;
    this.link = signal(site);
    const firstView = { tab, auto: true };
    this.store = new Store({ root, panes, readOnly, firstView, extras, onChange: () => this.#changed() });
    const { work } = this.store;
    this.#edits = { original: work, work, shownIn: this.element };
    this.element.dataset.theme = theme;
    parent.append(this.element);
    render(<EmbedView embed={this} />, this.element);
  }

  reset(): void {
    this.#turnTo(this.#given);
  }

  async show(arriving: Promise<Arrival>, formulaNumber?: number): Promise<void> {
    try {
      this.#present({ arrival: await arriving, formulaNumber });
    } catch (error) {
      fail(this.store, error);
    }
  }

  get #edited(): boolean {
    return !sameAtAnySize(this.store.work, this.#edits.original);
  }

  get #unsaved(): boolean {
    return this.#edited && !(this.#handedOver && sameAtAnySize(this.store.work, this.#handedOver));
  }

  #present(given: Given): void {
    const displaced = this.#unsaved ? this.#given : undefined;
    this.#edits.shownIn = null;
    this.#given = given;
    this.title.value = titleOf(given.arrival.work.source);
    open(this.store, given.arrival, given.formulaNumber);
    // As the editor has it, which evens out line endings.
    const original = this.store.work;
    this.#edits = { original, work: original, shownIn: this.element };
    const work = this.store.settings.readOnly ? undefined : reclaim(original);
    if (work) {
      open(this.store, { ...given.arrival, work });
    } else if (displaced) {
      offer(this.store, "Another model has replaced your edits.", "Bring them back", () => this.#present(displaced));
    }
    this.#changed();
  }

  /** Shows another version of the same model, and offers the way back. */
  #turnTo({ arrival, formulaNumber }: Given): void {
    const work = this.#edited ? this.store.work : undefined;
    open(this.store, arrival, formulaNumber);
    this.#changed();
    if (!work) return;
    offer(this.store, "Your edits were put aside.", "Bring them back", () =>
      this.#turnTo({ arrival: { ...arrival, work } }),
    );
  }

  async handOver(): Promise<void> {
    const { work } = this.store;
    try {
      // Without noopener, which would hide whether a tab was opened.
      const tab = window.open(await handOverLink(this.site, work));
      if (!tab) throw new Error("The browser would not open a new tab. Save the model as a file, or copy its text.");
      this.#handedOver = work;
      this.#changed();
    } catch (error) {
      fail(this.store, error);
    }
  }

  #changed(): void {
    // Another model is being opened.
    if (!this.#edits.shownIn) return;
    this.edited.value = this.#edited;
    this.#edits.work = this.store.work;
    if (this.#unsaved) guard(this.#edits);
    else release(this.#edits);
    clearTimeout(this.#linking);
    this.#linking = setTimeout(async () => {
      this.link.value = await shareLink(this.site, this.store.work).catch(() => this.site);
    }, LINK_DELAY_MS);
  }
}
