// The viewer's small controls.

import { button, element } from "../dom";

export type Content = Node | string;

/** Line icons on a 16 by 16 grid. */
export const SIGNS = {
  tick: "M3 8.5l3.2 3.2L13 4.8",
  cross: "M4 4l8 8M12 4l-8 8",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  left: "M10 3L5 8l5 5",
  right: "M6 3l5 5-5 5",
  table: "M2 3h12v10H2zM2 6.5h12M6 3v10",
  eye: "M1.5 8C4.5 2.5 11.5 2.5 14.5 8c-3 5.5-10 5.5-13 0zM8 6.5a1.5 1.5 0 1 0 .01 0z",
  download: "M8 2.5V10M4.5 7L8 10.5 11.5 7M3 13.5h10",
};

export function svg(tag: string, attributes: Record<string, string | number> = {}, ...children: Content[]): SVGElement {
  const created = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, String(value));
  created.append(...children);
  return created;
}

export function sign(name: keyof typeof SIGNS): SVGElement {
  return svg("svg", { class: "v-sign", viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: SIGNS[name] }));
}

export function iconButton(name: keyof typeof SIGNS, label: string, onClick: () => void): HTMLButtonElement {
  return button({ class: "v-button v-icon", "aria-label": label, title: label }, onClick, sign(name));
}

export function action(onClick: () => void, ...content: Content[]): HTMLButtonElement {
  return button({ class: "v-button" }, onClick, ...content);
}

export function toggle(on: boolean, onChange: (on: boolean) => void, ...content: Content[]): HTMLButtonElement {
  return button({ class: "v-button v-toggle", "aria-pressed": String(on) }, () => onChange(!on), ...content);
}

/** Unlike `disabled`, this lets a button keep the focus. */
export function enabledIf(enabled: boolean, control: HTMLButtonElement): HTMLButtonElement {
  if (enabled) return control;
  const inert = control.cloneNode(true) as HTMLButtonElement;
  inert.setAttribute("aria-disabled", "true");
  return inert;
}

export function code(text: string): HTMLElement {
  return element("code", {}, text);
}

export function row(...content: Content[]): HTMLElement {
  return element("div", { class: "v-row" }, ...content);
}

export function hint(...content: Content[]): HTMLElement {
  return element("p", { class: "v-hint" }, ...content);
}

export function section(title: string, ...content: Content[]): HTMLElement {
  return element("div", { class: "v-section" }, element("div", { class: "v-title" }, title), ...content);
}

export function truthTag(holds: boolean, words = holds ? "holds" : "fails"): HTMLElement {
  return element("span", { class: `v-tag ${holds ? "v-holds" : "v-fails"}` }, sign(holds ? "tick" : "cross"), words);
}

export function chooser(label: string, options: string[], chosen: number, onChange: (index: number) => void): Element {
  const list = element("select", { "aria-label": label }, ...options.map((text) => element("option", {}, text)));
  list.selectedIndex = chosen;
  list.addEventListener("change", () => onChange(list.selectedIndex));
  return list;
}

/** The first cell of each row is its heading. */
export function dataTable(caption: string, headings: string[], rows: Content[][]): HTMLElement {
  const head = element("tr", {}, ...headings.map((heading) => element("th", { scope: "col" }, heading)));
  const cell = (content: Content, place: number): HTMLElement =>
    place === 0 ? element("th", { scope: "row" }, content) : element("td", {}, content);
  const body = element("tbody", {}, ...rows.map((cells) => element("tr", {}, ...cells.map(cell))));
  return element("table", { class: "v-table" }, element("caption", {}, caption), element("thead", {}, head), body);
}

/** A button that drops down `content`, until Escape is pressed or the focus leaves. */
export function menu(icon: keyof typeof SIGNS, label: HTMLElement, content: HTMLElement): HTMLDetailsElement {
  const summary = element("summary", { class: "v-button v-quiet" }, sign(icon), label);
  const sheet = element("div", { class: "v-sheet", tabindex: "-1" }, content);
  const details = element("details", { class: "v-menu" }, summary, sheet);
  details.addEventListener("focusout", ({ relatedTarget }) => {
    if (!details.contains(relatedTarget as Node | null)) details.open = false;
  });
  details.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    summary.focus();
    details.open = false;
  });
  return details;
}

/** Replaces what is in `parent`. The focus passes to the control of the same name, or else in the same place. */
export function refill(parent: HTMLElement, ...content: Content[]): void {
  const controls = (): HTMLElement[] => [...parent.querySelectorAll<HTMLElement>("button, select, input")];
  const name = (control?: HTMLElement): string => control?.getAttribute("aria-label") ?? control?.textContent ?? "";
  const before = controls();
  const place = before.findIndex((control) => control.matches(":focus"));
  parent.replaceChildren(...content);
  if (place < 0) return;
  const after = controls();
  const same = [after[place], ...after].find((control) => control && name(control) === name(before[place]));
  (same ?? after[place] ?? after.at(-1))?.focus({ preventScroll: true });
}
