// An item of the formula list: its row, and the means to rewrite or remove that formula.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Listed } from "../../editor/ispl/formula-edits";
import type { Diagnostic } from "../../engine/types";
import { Button } from "../../ui/button";
import { removeFormula, replaceFormula } from "../store/formula-editing";
import type { Store } from "../store/store";
import { FormulaField } from "./formula-field";
import { FormulaRow, type RowProps } from "./formula-row";

/** The formula as it was when the form opened, and what the form has to say at first. */
interface Rewriting {
  listed: Listed;
  refusals: Diagnostic[];
}

function RewriteForm({ store, listed, refusals, onClose }: Rewriting & { store: Store; onClose(): void }): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(listed.text);
  const [problems, setProblems] = useState(refusals);
  useLayoutEffect(() => field.current?.focus(), []);
  const save = async (): Promise<void> => {
    const found = await replaceFormula(store, listed, text);
    if (found.length > 0) setProblems(found);
    else onClose();
  };
  return (
    <FormulaField
      label={`Formula ${listed.index + 1}`}
      text={text}
      problems={problems}
      field={field}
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
  const { store, text, selected } = row;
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
  const listed = { text, index };
  const remove = (): void => {
    const refusals = removeFormula(store, listed);
    if (refusals.length > 0) setRewriting({ listed, refusals });
  };
  return (
    <li class={`formula-item${selected ? " selected" : ""}${rewriting ? " rewriting" : ""}`} ref={item}>
      <FormulaRow {...row} place={index} />
      {rewriting && <RewriteForm store={store} {...rewriting} onClose={() => setRewriting(null)} />}
      {!store.settings.readOnly && (
        <span class="formula-actions">
          <Button
            kind="quiet small"
            icon="pencil"
            label={`Edit formula ${index + 1}`}
            onClick={() => setRewriting({ listed, refusals: [] })}
          />
          <Button kind="quiet small" icon="bin" label={`Remove formula ${index + 1}`} onClick={remove} />
        </span>
      )}
    </li>
  );
}
