// A playground under a slim bar, as the element, the iframe and the downloaded file show it. It stores nothing.

import { icon, logo } from "../components/icons";
import { button, element, setText } from "../dom";
import { Playground } from "../playground";
import { handOverLink, shareLink } from "../sharing/link";
import { saveModel } from "../sharing/save-file";
import { adoptStyles } from "../styles";
import { type Arrival, plainWork, sameModel, titleOf, type Work } from "../work";
import type { Display } from "./display";
import { type Edits, guard, reclaim, release } from "./edits";

/** A link is compressed, so a burst of changes makes only one. It must still be ready before a hand can reach it. */
const LINK_DELAY_MS = 50;

/** What an embed was given to show. `formulaNumber` counts from 1, and selects a formula by its place in the model. */
interface Given {
  arrival: Arrival;
  formulaNumber?: number;
}

export class Embed {
  readonly element: HTMLElement;
  readonly playground: Playground;
  readonly #site: string;
  readonly #readOnly: boolean;
  readonly #title = element("span", { class: "embed-title" }, "ISPL Playground");
  readonly #reset = button({ class: "control quiet", hidden: "" }, () => this.#turnTo(this.#given), "Reset");
  readonly #link: HTMLAnchorElement;
  readonly #offer: HTMLElement;
  #given: Given = { arrival: { work: plainWork("") } };
  #edits: Edits;
  /** The work that was last opened in the full page, which keeps it. */
  #handedOver: Work | undefined;
  #linking: ReturnType<typeof setTimeout> | undefined;

  /** `site` is empty where there is no playground to open the model in. */
  constructor(root: Document | ShadowRoot, site: string, { panes, readOnly, theme }: Display) {
    adoptStyles(root);
    this.#site = site;
    this.#readOnly = readOnly;
    this.playground = new Playground({ root, panes, readOnly, onChange: () => this.#changed() });
    const named = (label: string): Record<string, string> => ({
      class: "control quiet",
      title: label,
      "aria-label": label,
    });
    this.#link = element(
      "a",
      { ...named("Open in ISPL Playground"), href: site, target: "_blank", rel: "noopener" },
      icon("external"),
    );
    this.#link.addEventListener("click", (event) => {
      if (!this.#edited) return;
      event.preventDefault();
      void this.#handOver();
    });
    const download = (): void => saveModel(this.playground.work.source);
    const save = button(named("Save as an .ispl file"), download, icon("download"));
    const small = { class: "control small" };
    this.#offer = element(
      "div",
      { class: "embed-offer", hidden: "" },
      "Your edits are not saved here.",
      site
        ? button(small, () => this.#handOver(), "Open them in the full page")
        : button(small, download, "Save them as a file"),
    );
    const bar = element(
      "div",
      { class: "toolbar" },
      logo(),
      this.#title,
      this.#reset,
      this.playground.controls,
      save,
      site ? this.#link : "",
    );
    this.element = element(
      "div",
      { class: "playground embed", "data-theme": theme, lang: "en" },
      bar,
      this.playground.element,
      this.#offer,
    );
    const { work } = this.playground;
    this.#edits = { original: work, work, shownIn: this.element };
  }

  async show(arriving: Promise<Arrival>, formulaNumber?: number): Promise<void> {
    try {
      this.#present({ arrival: await arriving, formulaNumber });
    } catch (error) {
      this.playground.notice.fail(error);
    }
  }

  get #edited(): boolean {
    return !sameModel(this.playground.work, this.#edits.original);
  }

  get #unsaved(): boolean {
    return this.#edited && !(this.#handedOver && sameModel(this.playground.work, this.#handedOver));
  }

  #present(given: Given): void {
    const { playground } = this;
    const displaced = this.#unsaved ? this.#given : undefined;
    this.#edits.shownIn = null;
    this.#given = given;
    setText(this.#title, titleOf(given.arrival.work.source));
    playground.open(given.arrival, given.formulaNumber);
    // As the editor has it, which evens out line endings.
    const original = playground.work;
    this.#edits = { original, work: original, shownIn: this.element };
    const work = this.#readOnly ? undefined : reclaim(original);
    if (work) {
      playground.open({ ...given.arrival, work });
    } else if (displaced) {
      playground.notice.offer("Another model has replaced your edits.", "Bring them back", () =>
        this.#present(displaced),
      );
    }
    this.#changed();
  }

  /** Shows another version of the same model, and offers the way back. */
  #turnTo({ arrival, formulaNumber }: Given): void {
    const { playground } = this;
    const work = this.#edited ? playground.work : undefined;
    playground.open(arrival, formulaNumber);
    this.#changed();
    if (!work) return;
    playground.notice.offer("Your edits were put aside.", "Bring them back", () =>
      this.#turnTo({ arrival: { ...arrival, work } }),
    );
  }

  async #handOver(): Promise<void> {
    const { work, notice } = this.playground;
    try {
      // Without noopener, which would hide whether a tab was opened.
      const tab = window.open(await handOverLink(this.#site, work));
      if (!tab) throw new Error("The browser would not open a new tab. Save the model as a file, or copy its text.");
      this.#handedOver = work;
      this.#changed();
    } catch (error) {
      notice.fail(error);
    }
  }

  #changed(): void {
    // Another model is being opened.
    if (!this.#edits.shownIn) return;
    const edited = this.#edited;
    if (!edited && this.#reset.matches(":focus")) this.#link.focus();
    this.#reset.hidden = !edited;
    this.#offer.hidden = !edited;
    this.#edits.work = this.playground.work;
    if (this.#unsaved) guard(this.#edits);
    else release(this.#edits);
    clearTimeout(this.#linking);
    this.#linking = setTimeout(async () => {
      this.#link.href = await shareLink(this.#site, this.playground.work).catch(() => this.#site);
    }, LINK_DELAY_MS);
  }
}
