// The model's formulae. Every row is in the document, but only those that change are drawn again.

import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Run } from "../../engine/runner";
import { memo } from "../../ui/memo";
import { rowKeys } from "../store/entries";
import type { Store } from "../store/store";
import { FormulaItem } from "./formula-item";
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
  return (
    <div class="formula-panel" ref={box}>
      <ol class="rows" aria-label="Formulae">
        {items.map(({ text, template }, index) => (
          <Item
            key={keys[index]}
            store={store}
            index={index}
            text={text}
            template={template?.text}
            values={template?.values}
            stale={stale}
            selected={choice === index}
            {...standingOf(report?.formulae[index], status, current === index)}
          />
        ))}
      </ol>
      {items.length === 0 && report && <p class="empty">{WHY_EMPTY[status]}</p>}
    </div>
  );
}
