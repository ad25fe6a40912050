// Lays out the editor beside the formulae and the viewer, with a divider to drag between each two.

import { element } from "../dom";

export const PANES = ["editor", "formulae", "viewer"] as const;
export type Pane = (typeof PANES)[number];

const LABELS: Record<Pane, string> = { editor: "Model", formulae: "Verdicts", viewer: "Viewer" };
const [LEAST, MOST, STEP] = [10, 85, 5];

/** `first` takes `share` per cent of the box at the most, and `second` the rest. */
function split(
  direction: "row" | "column",
  label: string,
  share: number,
  first?: HTMLElement,
  second?: HTMLElement,
): HTMLElement | undefined {
  if (!first || !second) return first ?? second;
  const divider = element("div", {
    class: "divider",
    role: "separator",
    tabindex: "0",
    "aria-label": label,
    "aria-orientation": direction === "row" ? "vertical" : "horizontal",
    "aria-valuemin": String(LEAST),
    "aria-valuemax": String(MOST),
  });
  const box = element("div", { class: `split split-${direction}` }, first, divider, second);
  const resize = (wanted: number): void => {
    const clamped = Math.min(MOST, Math.max(LEAST, wanted));
    box.style.setProperty("--share", `${clamped}%`);
    divider.setAttribute("aria-valuenow", String(Math.round(clamped)));
  };
  resize(share);
  divider.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  });
  divider.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    if (!divider.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = box.getBoundingClientRect();
    resize(100 * (direction === "row" ? (clientX - left) / width : (clientY - top) / height));
  });
  divider.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -STEP, ArrowUp: -STEP, ArrowRight: STEP, ArrowDown: STEP }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    resize(Number(divider.getAttribute("aria-valuenow")) + step);
  });
  return box;
}

export function arrange(panes: readonly Pane[], content: (pane: Pane) => HTMLElement[]): HTMLElement {
  const [editor, formulae, viewer] = PANES.map((pane) =>
    panes.includes(pane)
      ? element("div", { class: `pane pane-${pane}`, role: "group", "aria-label": LABELS[pane] }, ...content(pane))
      : undefined,
  );
  const results = split("column", "Height of the formulae", 40, formulae, viewer);
  return element("div", { class: "panes" }, split("row", "Width of the editor", 41, editor, results) ?? "");
}
