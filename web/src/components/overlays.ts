// What floats over the page: dialogs and drop-down panels. The browser handles focus, Escape and clicks outside.

import { button, element } from "../dom";
import { icon } from "./icons";

/** Shows a dialog within `parent`, whose styles it takes, and removes it once closed. */
export function showDialog(parent: HTMLElement, kind: string, title: string, ...content: Node[]): HTMLDialogElement {
  const close = button({ class: "control quiet", "aria-label": "Close" }, () => dialog.close(), icon("cross"));
  const dialog = element(
    "dialog",
    { class: `dialog ${kind}`, "aria-label": title },
    element("div", { class: "dialog-header" }, element("h2", {}, title), close),
    element("div", { class: "dialog-body", tabindex: "0" }, ...content),
  );
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("mousedown", ({ target }) => target === dialog && dialog.close());
  parent.append(dialog);
  dialog.showModal();
  return dialog;
}

/** A panel that `opener` drops down. Put it just after the opener. `onOpen` runs before it shows. */
export function dropDown(opener: HTMLButtonElement, kind: string, label: string, onOpen = (): void => {}): HTMLElement {
  const panel = element("div", { class: `drop-down ${kind}`, popover: "", role: "group", "aria-label": label });
  opener.popoverTargetElement = panel;
  panel.addEventListener("beforetoggle", ({ newState }) => {
    if (newState !== "open") return;
    onOpen();
    const { left, bottom } = opener.getBoundingClientRect();
    panel.style.setProperty("--left", `${left}px`);
    panel.style.setProperty("--top", `${Math.min(bottom + 6, innerHeight / 2)}px`);
  });
  return panel;
}

/** A radio button or a tick box, with a sentence under its label. `flag` is the command's name for it. */
export function choice(input: HTMLInputElement, label: string, meaning = "", flag = ""): HTMLElement {
  const words = element(
    "span",
    {},
    element("strong", {}, label),
    flag && element("code", {}, flag),
    element("small", {}, meaning),
  );
  return element("label", { class: "choice" }, input, words);
}
