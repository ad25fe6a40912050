// A dismissable message under the toolbar, about the page rather than the model. A new one replaces the last.

import { button, element } from "../dom";
import { icon } from "./icons";

export class Notice {
  readonly element = element("div", { class: "notice", role: "alert" });

  warn(message: string): void {
    this.element.dataset.tone = "warning";
    this.#show(icon("warning"), element("p", {}, message));
  }

  offer(message: string, label: string, action: () => void): void {
    this.element.dataset.tone = "offer";
    this.#show(element("p", {}, message), button({ class: "control" }, action, label));
  }

  clear(): void {
    this.element.replaceChildren();
  }

  #show(...content: Node[]): void {
    const dismiss = button({ class: "control quiet", "aria-label": "Dismiss" }, () => this.clear(), icon("cross"));
    this.element.replaceChildren(...content, dismiss);
  }
}
