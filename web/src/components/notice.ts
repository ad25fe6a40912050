// A dismissable message under the toolbar, about the page rather than the model. A new one replaces the last.

import { button, element } from "../dom";
import { icon } from "./icons";

export class Notice {
  readonly element = element("div", { class: "notice", role: "alert" });

  warn(message: string): void {
    this.#show("warning", icon("warning"), element("p", {}, message));
  }

  fail(error: unknown): void {
    this.warn(error instanceof Error ? error.message : String(error));
  }

  tell(message: string): void {
    this.#show("news", element("p", {}, message));
  }

  /** Unlike the others, this joins whatever message is showing. */
  offer(message: string, label: string, action: () => void): void {
    const { dataset, children } = this.element;
    const earlier = [...children].slice(0, -1);
    const tone = earlier.length > 0 ? (dataset.tone ?? "news") : "news";
    this.#show(tone, ...earlier, element("p", {}, message), button({ class: "control small" }, action, label));
  }

  /** Clears `message` if it is showing. */
  withdraw(message: string): void {
    if (this.element.querySelector("p")?.textContent === message) this.clear();
  }

  clear(): void {
    this.element.replaceChildren();
  }

  #show(tone: string, ...content: Node[]): void {
    const dismiss = button(
      { class: "control quiet small", "aria-label": "Dismiss" },
      () => this.clear(),
      icon("cross"),
    );
    this.element.dataset.tone = tone;
    this.element.replaceChildren(...content, dismiss);
  }
}
