// The text at one moment. The engine's positions refer to the revision it was given; a revision carries them
// through later edits to the text as it is now.

import type { ChangeDesc, Text } from "@codemirror/state";
import type { Diagnostic } from "../engine/types";

export interface Range {
  from: number;
  to: number;
}

export interface Edit extends Range {
  insert: string;
}

export class Revision {
  readonly doc: Text;
  #next: { changes: ChangeDesc; revision: Revision } | undefined;

  constructor(doc: Text) {
    this.doc = doc;
  }

  get text(): string {
    return this.doc.toString();
  }

  /** Records the edit that ended this revision, and returns the one it began. */
  advance(changes: ChangeDesc, doc: Text): Revision {
    this.#next = { changes, revision: new Revision(doc) };
    return this.#next.revision;
  }

  /** Where a line's first word is now. */
  lineStart(line: number): number {
    const { from, text } = this.#line(line);
    return this.#carry(from + Math.max(0, text.search(/\S/)));
  }

  /** Where an offset is now. */
  place(offset: number): number {
    return this.#carry(offset);
  }

  /** Where a diagnostic's text is now, or null if it concerns no particular place. */
  range({
    line,
    column,
    end_line,
    end_column,
  }: Pick<Diagnostic, "line" | "column" | "end_line" | "end_column">): Range | null {
    if (line === null) return null;
    const from = this.#carry(this.#offset(line, column ?? 1));
    const to = this.#carry(this.#offset(end_line ?? line, end_column ?? column ?? 1));
    return { from, to: Math.max(from, to) };
  }

  #line(line: number): { from: number; text: string } {
    return this.doc.line(Math.min(line, this.doc.lines));
  }

  /** The engine counts columns in code points, the editor in UTF-16 units. */
  #offset(line: number, column: number): number {
    const { from, text } = this.#line(line);
    let units = 0;
    for (let passed = 1; passed < column && units < text.length; passed++) {
      units += (text.codePointAt(units) ?? 0) > 0xffff ? 2 : 1;
    }
    return from + units;
  }

  #carry(offset: number): number {
    let carried = offset;
    let latest: Revision = this;
    for (; latest.#next; latest = latest.#next.revision) carried = latest.#next.changes.mapPos(carried, 1);
    // Edits that were undone leave a position where it was, even if they deleted it on the way.
    return latest.doc.eq(this.doc) ? offset : carried;
  }
}
