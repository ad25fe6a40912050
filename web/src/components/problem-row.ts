// One error or warning, as an item of a list.

import { button, element } from "../dom";
import type { Diagnostic } from "../engine/types";
import { icon } from "./icons";

/** The engine quotes ISPL between backticks. */
function withCode(message: string): (Node | string)[] {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? element("code", {}, part) : part));
}

/** A problem with an empty `place` has nowhere to lead, so it is not a button. */
export function problemRow(problem: Diagnostic, place: string, onClick: () => void): HTMLLIElement {
  const attributes = { class: "row problem", "data-severity": problem.severity };
  const content = [
    icon(problem.severity),
    element(
      "span",
      { class: "problem-body" },
      element("span", { class: "visually-hidden" }, `${problem.severity}: `),
      element("span", {}, ...withCode(problem.message)),
      element("span", { class: "problem-help" }, ...withCode(problem.help ?? "")),
    ),
    element("span", { class: "problem-place" }, place),
  ];
  return element("li", {}, place ? button(attributes, onClick, ...content) : element("div", attributes, ...content));
}
