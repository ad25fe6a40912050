// Check and Stop.

import { button, element } from "../dom";
import { icon } from "./icons";

export const COMMAND_KEY = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";

export class RunControls {
  readonly elements: [check: HTMLButtonElement, stop: HTMLButtonElement];

  constructor(onCheck: () => void, onStop: () => void) {
    const shortcut = element("kbd", { "aria-hidden": "true", class: "wide-only" }, `${COMMAND_KEY} ↵`);
    this.elements = [
      button(
        { class: "control primary", "aria-keyshortcuts": "Control+Enter Meta+Enter" },
        onCheck,
        icon("play"),
        "Check",
        shortcut,
      ),
      button(
        { class: "control stop", "aria-label": "Stop", disabled: "" },
        onStop,
        icon("stop"),
        element("span", { class: "wide-only" }, "Stop"),
      ),
    ];
  }

  showBusy(busy: boolean): void {
    const [check, stop] = this.elements;
    // Disabling the focused button would leave the keyboard nowhere.
    if (!busy && stop.matches(":focus")) check.focus();
    stop.disabled = !busy;
  }
}
