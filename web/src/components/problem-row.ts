// One error or warning, as an item of a list.

import { button, element } from "../dom";
import type { Diagnostic } from "../engine/types";
import { renderSentence } from "../viewer";
import { icon } from "./icons";

/** A problem with an empty `place` has nowhere to lead, so it is not a button. */
export function problemRow(problem: Diagnostic, place: string, onClick: () => void, onFix?: () => void): HTMLLIElement {
  const attributes = { class: "row problem", "data-severity": problem.severity };
  const content = [
    icon(problem.severity),
    element(
      "span",
      { class: "problem-body" },
      element("span", { class: "visually-hidden" }, `${problem.severity}: `),
      element("span", {}, renderSentence(problem.message)),
      element("span", { class: "problem-help" }, renderSentence(problem.help ?? "")),
    ),
    element("span", { class: "problem-place" }, place),
  ];
  const row = place ? button(attributes, onClick, ...content) : element("div", attributes, ...content);
  return onFix
    ? element("li", { class: "fixable" }, row, button({ class: "control small" }, onFix, "Fix"))
    : element("li", {}, row);
}
