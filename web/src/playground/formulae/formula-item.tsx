// An item of the formula list: its row, and the means to rewrite or remove that formula.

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
interface Rewriting {
  listed: Listed;
  refusals: Diagnostic[];
}

function RewriteForm({ store, listed, refusals, onClose }: Rewriting & { store: Store; onClose(): void }): JSX.Element {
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
  const copies = copiesOf(listed);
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

export function FormulaItem({ index, ...row }: Omit<RowProps, "place"> & { index: number }): JSX.Element {
  const { store, values, selected } = row;
  const item = useRef<HTMLLIElement>(null);
  const [rewriting, setRewriting] = useState<Rewriting | null>(null);
  useLayoutEffect(() => {
    const own = item.current;
    // The last item goes when a formula is removed, and must not take the focus with it.
    return () => {
      if (own?.matches(":focus-within")) own.previousElementSibling?.querySelector("button")?.focus();
    };
  }, []);
  useLayoutEffect(() => {
    const own = item.current;
    // Once the form has closed.
    return rewriting ? () => queueMicrotask(() => own?.querySelector("button")?.focus()) : undefined;
  }, [rewriting]);
  const listedNow = (): Listed => ({ ...store.formulae.peek(), index });
  const remove = useSingly(async () => {
    const listed = listedNow();
    const refusals = await removeFormula(store, listed);
    if (refusals.length > 0) setRewriting({ listed, refusals });
  });
  const name = `formula ${index + 1}${values ? " and all its copies" : ""}`;
  return (
    <li class={`formula-item${selected ? " selected" : ""}${rewriting ? " rewriting" : ""}`} ref={item}>
      <FormulaRow {...row} place={index} />
      {rewriting && <RewriteForm store={store} {...rewriting} onClose={() => setRewriting(null)} />}
      {!store.settings.readOnly && (
        <span class="formula-actions">
          <Button
            kind="quiet small"
            icon="pencil"
            label={`Edit ${name}`}
            onClick={() => setRewriting({ listed: listedNow(), refusals: [] })}
          />
          <Button kind="quiet small" icon="bin" label={`Remove ${name}`} onClick={remove} />
        </span>
      )}
    </li>
  );
}
