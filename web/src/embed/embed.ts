// A playground under a slim bar, as the element, the iframe and the downloaded file show it. It stores nothing.

import { icon, logo } from "../components/icons";
import { button, element, setText } from "../dom";
import { Playground } from "../playground";
import { shareLink } from "../sharing/link";
import { saveModel } from "../sharing/save-file";
import { adoptStyles } from "../styles";
import { type Arrival, titleOf } from "../work";
import type { Display } from "./display";

export class Embed {
  readonly element: HTMLElement;
  readonly playground: Playground;
  readonly #site: string;
  readonly #title = element("span", { class: "embed-title" }, "ISPL Playground");
  readonly #reset = button({ class: "control quiet", hidden: "" }, () => this.#restart(), "Reset");
  readonly #link: HTMLAnchorElement;
  #arrival: Arrival | undefined;
  #formulaNumber: number | undefined;
  #linking: ReturnType<typeof setTimeout> | undefined;

  /** `site` is empty where there is no playground to open the model in. */
  constructor(root: Document | ShadowRoot, site: string, { panes, readOnly, theme }: Display) {
    adoptStyles(root);
    this.#site = site;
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
    const save = button(named("Save as an .ispl file"), () => saveModel(this.playground.work.source), icon("download"));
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
    );
  }

  /** `formulaNumber` counts from 1, and selects a formula by its place in the model. */
  async show(arriving: Promise<Arrival>, formulaNumber?: number): Promise<void> {
    try {
      this.#arrival = await arriving;
      this.#formulaNumber = formulaNumber;
      setText(this.#title, titleOf(this.#arrival.work.source));
      this.#restart();
    } catch (error) {
      this.playground.notice.fail(error);
    }
  }

  #restart(): void {
    if (this.#arrival) this.playground.open(this.#arrival, this.#formulaNumber);
    this.#changed();
  }

  #changed(): void {
    if (!this.playground.modified && this.#reset.matches(":focus")) this.#link.focus();
    this.#reset.hidden = !this.playground.modified;
    clearTimeout(this.#linking);
    this.#linking = setTimeout(async () => {
      this.#link.href = await shareLink(this.#site, this.playground.work).catch(() => this.#site);
    }, 50);
  }
}
