// Which entry of the Formulae section wrote a row of the panel. An entry with a `for` writes several, its copies.

import { about, type FormulaEntry } from "../../engine/language";
import type { CheckOptions } from "../../engine/options";
import type { FormulaReport } from "../../engine/types";
import type { Found, Store } from "./store";

/** A row, with the rows and the text that it was listed from. */
export interface Listed extends Found<FormulaReport> {
  index: number;
}

/** Its entry, as the core writes it. */
export function writtenText({ items, index }: Listed): string {
  return items[index]?.template?.text ?? items[index]?.text ?? "";
}

/** Whether the entry that wrote a row also wrote the one before. */
function isLaterCopy(items: readonly FormulaReport[], index: number): boolean {
  const [before, row] = [items[index - 1], items[index]];
  return Boolean(row?.template?.values) && row?.line === before?.line && row?.template?.text === before?.template?.text;
}

/** For each row, its entry and its place among that entry's copies. They stay as other entries grow and shrink. */
export function rowKeys(items: readonly FormulaReport[]): string[] {
  let [entry, copy] = [0, 0];
  return items.map((_, index) => {
    [entry, copy] = isLaterCopy(items, index) ? [entry, copy + 1] : [entry + 1, 0];
    return `${entry}.${copy}`;
  });
}

/** How many rows its entry wrote. */
export function copiesOf({ items, index }: Listed): number {
  let [first, last] = [index, index];
  while (isLaterCopy(items, first)) first--;
  while (isLaterCopy(items, last + 1)) last++;
  return last - first + 1;
}

/** Where a row that was listed earlier is among `items`: that copy, or else the nearest of its entry. -1 if it has none. */
export function rowNow(listed: Listed, items: readonly FormulaReport[]): number {
  const [written, values] = [writtenText(listed), listed.items[listed.index]?.template?.values];
  const rows = [...items.keys()].filter((index) => writtenText({ ...listed, items, index }) === written);
  const copies = rows.filter((index) => items[index]?.template?.values === values);
  const distance = (index: number): number => Math.abs(index - listed.index);
  return (copies.length > 0 ? copies : rows).sort((one, other) => distance(one) - distance(other))[0] ?? -1;
}

/** Its entry in the text that it was listed from, and that entry's index. */
export async function entryOf(listed: Listed, options: CheckOptions): Promise<[FormulaEntry, number] | undefined> {
  const { items, index, revision } = listed;
  const ask = about(revision.text, options);
  const entries = await ask("formulae");
  // Its place tells equal entries apart, even on one line.
  const line = items[index]?.line ?? 0;
  const onLine = items.filter((row, at) => at <= index && row.line === line && !isLaterCopy(items, at)).length;
  const near = entries.filter((entry) => entry.line < line).length + onLine - 1;
  const found = (await ask("findFormula", writtenText(listed), near)) ?? -1;
  return entries[found] && [entries[found], found];
}

/** An effect: finds the comment above the selected formula, which of an entry's copies only the first shows. */
export function captionSelected(store: Store): () => void {
  const index = store.choice.value;
  let wanted = true;
  // Not before the second script, so that the service is no part of the first load.
  if (store.settings.extras.content && store.selectedText.value !== null && typeof index === "number") {
    const listed = { items: store.formulae.peek().items, revision: store.check.value.revision, index };
    const sought = isLaterCopy(listed.items, index)
      ? Promise.resolve(undefined)
      : entryOf(listed, store.options.peek());
    // The row does without, and an edit to it would tell of the failure.
    void sought
      .catch(() => undefined)
      .then((found) => {
        if (wanted) store.caption.value = { index, text: found?.[0].caption ?? "" };
      });
  }
  return () => {
    wanted = false;
  };
}
