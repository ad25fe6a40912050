// An item of the formula list: a row with the means to rewrite or remove that formula, or the form that rewrites one.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Diagnostic } from "../../engine/types";
import { Button } from "../../ui/button";
import { copiesOf, type Listed, writtenText } from "../store/entries";
import { removeFormula, replaceFormula } from "../store/formula-editing";
import type { Store } from "../store/store";
import { FormulaField } from "./formula-field";
import { FormulaRow, type RowProps } from "./formula-row";
import { useSingly } from "./singly";

/** The formula as it was when the form opened, and what the form has to say at first. */
export interface Rewriting {
  listed: Listed;
  refusals: Diagnostic[];
}

interface FormProps extends Rewriting {
  store: Store;
  /** How many rows the entry has now. */
  copies: number;
  onClose(): void;
}

function RewriteForm({ store, listed, refusals, copies, onClose }: FormProps): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(writtenText(listed));
  const written = useRef(text);
  const [problems, setProblems] = useState(refusals);
  useLayoutEffect(() => field.current?.focus(), []);
  const save = useSingly(async () => {
    const found = await replaceFormula(store, listed, written.current, text);
    setProblems(found);
    if (found.length > 0) return;
    written.current = text;
    // What was typed meanwhile stays in the field.
    if (field.current?.value === text) onClose();
  });
  return (
    <FormulaField
      label={`Formula ${listed.index + 1}`}
      text={text}
      problems={problems}
      field={field}
      answer={copies > 1 && <p class="formula-hint">This one entry writes {copies} formulae.</p>}
      onText={setText}
      onEnter={save}
      onEscape={onClose}
    >
      <Button kind="small" onClick={save}>
        Save
      </Button>
      <Button kind="small" onClick={onClose}>
        Cancel
      </Button>
    </FormulaField>
  );
}

export type ListedRow = RowProps & { place: number };

interface RewritingProps {
  store: Store;
  rewriting: Rewriting;
  /** The row that it stands in for. At some sizes, and with errors, the entry has none. */
  row: ListedRow | undefined;
  onClose(): void;
}

export function RewritingItem({ store, rewriting, row, onClose }: RewritingProps): JSX.Element {
  const index = row?.place ?? -1;
  const copies = copiesOf({ ...store.formulae.value, index });
  return (
    <li class={`formula-item rewriting${row?.selected ? " selected" : ""}`}>
      {row && <FormulaRow {...row} />}
      <RewriteForm store={store} {...rewriting} copies={copies} onClose={onClose} />
    </li>
  );
}

interface ItemProps extends ListedRow {
  onRewrite(rewriting: Rewriting): void;
}

export function FormulaItem({ onRewrite, ...row }: ItemProps): JSX.Element {
  const { store, place: index, values, selected } = row;
  const item = useRef<HTMLLIElement>(null);
  useLayoutEffect(() => {
    const own = item.current;
    // The last item goes when a formula is removed, and must not take the focus with it.
    return () => {
      if (own?.matches(":focus-within")) own.previousElementSibling?.querySelector("button")?.focus();
    };
  }, []);
  const listedNow = (): Listed => ({ ...store.formulae.peek(), index });
  const remove = useSingly(async () => {
    const listed = listedNow();
    const refusals = await removeFormula(store, listed);
    if (refusals.length > 0) onRewrite({ listed, refusals });
  });
  const name = `formula ${index + 1}${values ? " and all its copies" : ""}`;
  return (
    <li class={`formula-item${selected ? " selected" : ""}`} ref={item}>
      <FormulaRow {...row} />
      {!store.settings.readOnly && (
        <span class="formula-actions">
          <Button
            kind="quiet small"
            icon="pencil"
            label={`Edit ${name}`}
            onClick={() => onRewrite({ listed: listedNow(), refusals: [] })}
          />
          <Button kind="quiet small" icon="bin" label={`Remove ${name}`} onClick={remove} />
        </span>
      )}
    </li>
  );
}
