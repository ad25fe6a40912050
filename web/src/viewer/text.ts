// The engine's two small markups, as elements. Everything else in the text stays text.

import { element } from "../dom";

/** Mathematical notation, with `_{..}` as a subscript and `^{..}` as a superscript. */
export function renderNotation(text: string): Node {
  const fragment = document.createDocumentFragment();
  for (const [index, part] of text.split(/([_^]\{[^{}]*\})/).entries()) {
    fragment.append(index % 2 === 0 ? part : element(part.startsWith("_") ? "sub" : "sup", {}, part.slice(2, -1)));
  }
  return fragment;
}

/** Text with code between backticks. `plain` may dress up the rest. */
export function renderSentence(text: string, plain = (words: string): (Node | string)[] => [words]): Node {
  const fragment = document.createDocumentFragment();
  for (const [index, part] of text.split(/`([^`]*)`/).entries()) {
    fragment.append(...(index % 2 === 0 ? plain(part) : [element("code", {}, part)]));
  }
  return fragment;
}
