// The model's formulae. Every row is in the document, but only those that change are drawn again.

import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useCallback, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Run } from "../../engine/runner";
import { memo } from "../../ui/memo";
import { rowKeys, rowNow } from "../store/entries";
import type { Store } from "../store/store";
import { FormulaItem, type ListedRow, type Rewriting, RewritingItem } from "./formula-item";
import { standingOf } from "./formula-row";

const Item = memo(FormulaItem);

const WHY_EMPTY: Partial<Record<Run["status"], string>> = {
  invalid: "Verdicts appear here once the errors are fixed.",
  finished: "This model has no formulae.",
};

/** Scrolls the list alone, where `scrollIntoView` would also move the page around an embed. */
function revealSelected(list: HTMLElement): void {
  const item = list.querySelector<HTMLElement>(".selected");
  if (!item) return;
  const lowest = item.offsetTop + item.offsetHeight - list.clientHeight;
  list.scrollTop = Math.min(item.offsetTop, Math.max(list.scrollTop, lowest));
}

export function FormulaList({ store }: { store: Store }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  // Each on its own, since a run also changes with every word of progress.
  const report = useComputed(() => store.run.value.report).value;
  const status = useComputed(() => store.run.value.status).value;
  const current = useComputed(() => store.run.value.current).value;
  const { items } = store.formulae.value;
  const keys = rowKeys(items);
  const choice = store.choice.value;
  const stale = store.stale.value;
  // The reading and the caption make the row taller when they arrive.
  const read = store.reading.value?.text;
  const caption = store.caption.value?.text;
  useLayoutEffect(() => {
    if (box.current) revealSelected(box.current);
  }, [choice, read, caption, items.length]);
  // They belong to the list, so that what is typed in one outlasts its row.
  const [forms, setForms] = useState<readonly Rewriting[]>([]);
  const open = useCallback((form: Rewriting) => setForms((others) => [...others, form]), []);
  const closedAt = useRef<number | null>(null);
  useLayoutEffect(() => {
    const shown = box.current?.querySelectorAll(".formula-item") ?? [];
    if (closedAt.current !== null)
      (shown[closedAt.current] ?? shown[shown.length - 1])?.querySelector("button")?.focus();
    closedAt.current = null;
  }, [forms]);
  const rows = items.map(
    ({ text, template }, place): ListedRow => ({
      store,
      place,
      text,
      template: template?.text,
      values: template?.values,
      stale,
      selected: choice === place,
      ...standingOf(report?.formulae[place], status, current === place),
    }),
  );
  const shown = rows.map((row) => <Item key={keys[row.place]} {...row} onRewrite={open} />);
  for (const form of forms) {
    const index = rowNow(form.listed, items);
    // Without a row to itself, it goes after them all.
    const place = shown[index]?.type === Item ? index : shown.length;
    const close = (): void => {
      closedAt.current = place;
      setForms((all) => all.filter((other) => other !== form));
    };
    shown[place] = <RewritingItem key={form} store={store} rewriting={form} row={rows[place]} onClose={close} />;
  }
  return (
    <div class="formula-panel" ref={box}>
      <ol class="rows" aria-label="Formulae">
        {shown}
      </ol>
      {items.length === 0 && report && <p class="empty">{WHY_EMPTY[status]}</p>}
    </div>
  );
}
