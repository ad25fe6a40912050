// The engine's two small markups. Everything else in the text stays text.

import type { ComponentChildren, JSX } from "preact";

/** Mathematical notation, with `_{..}` as a subscript and `^{..}` as a superscript. */
export function Notation({ text }: { text: string }): JSX.Element {
  const parts = text.split(/([_^]\{[^{}]*\})/).map((part, index) => {
    if (index % 2 === 0) return part;
    return part.startsWith("_") ? <sub>{part.slice(2, -1)}</sub> : <sup>{part.slice(2, -1)}</sup>;
  });
  return <>{parts}</>;
}

interface SentenceProps {
  text: string;
  /** Dresses up what is not code. */
  plain?(words: string): ComponentChildren;
}

/** Text with code between backticks. */
export function Sentence({ text, plain = (words) => words }: SentenceProps): JSX.Element {
  return <>{text.split(/`([^`]*)`/).map((part, index) => (index % 2 === 0 ? plain(part) : <code>{part}</code>))}</>;
}
