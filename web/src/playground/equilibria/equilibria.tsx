// The button that opens the helper for Nash equilibria, and keeps what was typed there after it closes.

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { EquilibriumWriter } from "../../engine/equilibria";
import { Button } from "../../ui/button";
import { Dialog } from "../../ui/dialog";
import { useAnswer } from "../source/answer";
import type { Store } from "../store/store";
import { FIRST_QUESTION, type Question } from "./question";
import { QuestionForm, type QuestionProps } from "./question-form";

/** The form, once the model has been read. */
function Helper(props: QuestionProps): JSX.Element {
  const writer = useMemo(() => new EquilibriumWriter(), []);
  useLayoutEffect(() => () => writer.rest(), [writer]);
  const { source, options } = props.store.work;
  const { value: model, instead } = useAnswer(() => writer.read(source, options), [source, options]);
  if (model === undefined) return instead;
  if (model === null) return <p>The model has errors: fix those first.</p>;
  return <QuestionForm {...props} writer={writer} model={model} />;
}

export function Equilibria({ store }: { store: Store }): JSX.Element {
  const [open, setOpen] = useState(false);
  // By the text that was opened, since goals mean nothing in another model.
  const [questions, setQuestions] = useState<ReadonlyMap<string, Question>>(new Map());
  const { source } = store.opened.value;
  const close = (): void => setOpen(false);
  return (
    <>
      <Button kind="small" title="Write a formula about Nash equilibria" onClick={() => setOpen(true)}>
        Equilibria
      </Button>
      {open && (
        <Dialog kind="equilibria" title="Nash equilibria" onClose={close}>
          <Helper
            store={store}
            question={questions.get(source) ?? FIRST_QUESTION}
            onQuestion={(question) => setQuestions(new Map(questions).set(source, question))}
            onAdded={close}
          />
        </Dialog>
      )}
    </>
  );
}
