// The button that opens the helper for Nash equilibria, and keeps what was typed there after it closes.

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { EquilibriumWriter } from "../../engine/equilibria";
import { Button } from "../../ui/button";
import { Dialog } from "../../ui/dialog";
import { useAnswer } from "../source/answer";
import type { Store } from "../store/store";
import { FIRST_QUESTION, isAbout, type Kept } from "./question";
import { QuestionForm } from "./question-form";

interface HelperProps {
  store: Store;
  /** The latest last. */
  kept: readonly Kept[];
  onKept(kept: Kept[]): void;
  onAdded(): void;
}

/** The form, once the model has been read. */
function Helper({ store, kept, onKept, onAdded }: HelperProps): JSX.Element {
  const writer = useMemo(() => new EquilibriumWriter(), []);
  useLayoutEffect(() => () => writer.rest(), [writer]);
  const { source, options } = store.work;
  const { value: model, instead } = useAnswer(() => writer.read(source, options), [source, options]);
  if (model === undefined) return instead;
  if (model === null) return <p>The model has errors: fix those first.</p>;
  if (model.recall !== "none" || options.uniform) {
    const rival = options.uniform ? "uniform protocols" : "recall";
    return <p>Equilibria are written in strategy logic, which cannot be used with {rival}. Options turns that off.</p>;
  }
  const own = kept.findLast((one) => isAbout(one, model));
  return (
    <QuestionForm
      {...{ store, writer, model, onAdded }}
      question={own?.question ?? FIRST_QUESTION}
      onQuestion={(question) => onKept([...kept.filter((one) => one !== own), { model, question }])}
    />
  );
}

export function Equilibria({ store }: { store: Store }): JSX.Element {
  const [open, setOpen] = useState(false);
  const [kept, setKept] = useState<readonly Kept[]>([]);
  const close = (): void => setOpen(false);
  return (
    <>
      <Button kind="small" title="Write a formula about Nash equilibria" onClick={() => setOpen(true)}>
        Equilibria
      </Button>
      {open && (
        <Dialog kind="equilibria" title="Nash equilibria" onClose={close}>
          <Helper store={store} kept={kept} onKept={setKept} onAdded={close} />
        </Dialog>
      )}
    </>
  );
}
