// The dialog of examples: a card for each, with its story, what to look at and something to try.

import { showDialog } from "../components/overlays";
import { button, element } from "../dom";
import { type Example, examples, sourceOf } from "./examples";
import type { Family } from "./families";

/** What an example's formulae are about, by the operators in them. */
const TOPICS: [string, RegExp][] = [
  ["Time", /\b([AE][XFG]|LTL|CTL)\b/],
  ["Knowledge", /\b(K|GK|GCK|DK|KH)\(/],
  ["Obligation", /\b(O|KH)\(|\.(Red|Green)States/],
  ["Strategy", /<\w+>/],
  ["Fairness", /^Fairness/m],
];

export function sizePicker({ sizes, noun, written }: Family, chosen = written): HTMLSelectElement {
  const options = sizes.map((size) => element("option", { value: String(size) }, `${size} ${noun}`));
  const picker = element("select", { class: "control", "aria-label": `Number of ${noun}` }, ...options);
  picker.value = String(chosen);
  return picker;
}

function hint(text: string | undefined, opening: string): HTMLElement[] {
  return text ? [element("p", { class: "hint" }, element("strong", {}, opening), text.slice(opening.length))] : [];
}

function card(example: Example, onOpen: (source: string) => void): HTMLElement {
  const { title, story, look, attempt, source, family } = example;
  const code = source.replace(/--.*/g, "");
  const topics = TOPICS.filter(([, sign]) => sign.test(code)).map(([topic]) =>
    element("span", { class: "chip" }, topic),
  );
  const size = family && sizePicker(family);
  const open = button(
    { class: "control primary", "aria-label": `Open ${title}` },
    () => onOpen(sourceOf(example, size && Number(size.value))),
    "Open",
  );
  return element(
    "article",
    { class: "card", "aria-label": title },
    element("h3", {}, title),
    element("div", { class: "chips" }, ...topics),
    ...story.map((paragraph) => element("p", {}, paragraph)),
    ...hint(look, "Look at"),
    ...hint(attempt, "Try"),
    element("div", { class: "card-actions" }, size ?? "", open),
  );
}

export function showGallery(parent: HTMLElement, site: string, onOpen: (source: string) => void): void {
  const open = (source: string): void => {
    dialog.close();
    onOpen(source);
  };
  const lecture = element(
    "a",
    { href: new URL("lecture.html", site).href, target: "_blank" },
    "a short lecture on knowledge and time",
  );
  const lead = element(
    "p",
    { class: "lead" },
    "The shortest come first. If the subject is new to you, begin with ",
    lecture,
    ".",
  );
  const cards = element("div", { class: "cards" }, ...examples.map((example) => card(example, open)));
  const dialog = showDialog(parent, "gallery", "Gallery", lead, cards);
}
