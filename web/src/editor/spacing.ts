// Turns a reformatting into small edits, so that the cursor and underlines stay with their words.

import type { Edit } from "./revision";

/** The edits from `before` to `after`: of white space alone, if that is all they differ in. */
export function spacingEdits(before: string, after: string): Edit[] {
  const gap = (text: string, from: number): string => {
    const space = /\s*/y;
    space.lastIndex = from;
    return space.exec(text)?.[0] ?? "";
  };
  const edits: Edit[] = [];
  for (let from = 0, at = 0; from <= before.length; from++, at++) {
    const [old, insert] = [gap(before, from), gap(after, at)];
    if (old !== insert) edits.push({ from, to: from + old.length, insert });
    from += old.length;
    at += insert.length;
    if (before[from] !== after[at]) return [{ from: 0, to: before.length, insert: after }];
  }
  return edits;
}
