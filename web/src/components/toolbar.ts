// The bar across the top: the name, the example picker, Check and Stop, and the theme switch.

import { button, element } from "../dom";
import { type Example, exampleNamed, examples } from "../examples";
import { icon } from "./icons";
import { themeSwitch } from "./theme-switch";

export interface ToolbarEvents {
  onExample(example: Example): void;
  onCheck(): void;
  onStop(): void;
}

const SHORTCUT = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘ ↵" : "Ctrl ↵";

export class Toolbar {
  readonly element: HTMLElement;
  readonly #picker: HTMLSelectElement;
  readonly #check: HTMLButtonElement;
  readonly #stop: HTMLButtonElement;

  constructor(events: ToolbarEvents) {
    this.#picker = element(
      "select",
      { class: "control example-picker", "aria-label": "Example" },
      element("option", { value: "", disabled: "" }, "Examples…"),
      ...examples.map(({ name, title }) => element("option", { value: name }, title)),
    );
    this.#picker.addEventListener("change", () => events.onExample(exampleNamed(this.#picker.value)));
    this.#check = button(
      { class: "control primary", "aria-keyshortcuts": "Control+Enter Meta+Enter" },
      events.onCheck,
      icon("play"),
      "Check",
      element("kbd", { "aria-hidden": "true" }, SHORTCUT),
    );
    this.#stop = button({ class: "control" }, events.onStop, icon("stop"), "Stop");
    this.element = element(
      "header",
      { class: "toolbar" },
      element("h1", {}, element("span", { class: "logo" }), "ISPL Playground"),
      element("div", { class: "toolbar-actions" }, this.#picker, this.#check, this.#stop),
      themeSwitch(),
    );
  }

  /** Names the example that the editor holds unchanged, if any. */
  showExample(example: Example | undefined): void {
    const value = example?.name ?? "";
    if (this.#picker.value !== value) this.#picker.value = value;
  }

  showRunning(running: boolean): void {
    // Disabling the focused button would leave the keyboard nowhere.
    if (!running && this.#stop.matches(":focus")) this.#check.focus();
    this.#stop.disabled = !running;
  }
}
