// The field for one more formula, to try on the checked model or to add to its text.

import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Diagnostic, Report } from "../../engine/types";
import { Button } from "../../ui/button";
import { submitTrial, writeTrial } from "../store/choosing";
import { addTrial } from "../store/formula-editing";
import type { Store } from "../store/store";
import { FormulaField } from "./formula-field";
import { FormulaRow, standingOf } from "./formula-row";
import { useSingly } from "./singly";

export function TrialField({ store }: { store: Store }): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const { trial, status, current } = store.run.value;
  const Equilibria = store.settings.extras.content?.Equilibria;
  const report = trial?.report ?? null;
  const formula = report?.formulae[0];
  // Why a formula was not added stands until the trial has another answer.
  const [refusal, setRefusal] = useState<{ problems: Diagnostic[]; beside: Report | null } | null>(null);
  if (refusal && refusal.beside !== report) setRefusal(null);
  const add = useSingly(async (): Promise<void> => {
    const problems = await addTrial(store);
    setRefusal({ problems, beside: store.run.peek().trial?.report ?? null });
    field.current?.focus();
  });
  const answer = trial && (formula || !report) && (
    <FormulaRow
      store={store}
      place="trial"
      text={formula?.text ?? trial.text}
      template={formula?.template?.text}
      stale={store.stale.value}
      selected={store.choice.value === "trial"}
      {...standingOf(formula, status, current === "trial")}
    />
  );
  return (
    <form class="trial" aria-label="Another formula">
      <FormulaField
        label="Try another formula"
        placeholder="Another formula"
        text={store.trialText.value}
        problems={refusal?.problems ?? report?.diagnostics ?? []}
        field={field}
        answer={answer}
        onText={(text) => writeTrial(store, text)}
        onEnter={() => submitTrial(store)}
      >
        <Button kind="small" onClick={() => submitTrial(store)}>
          Try
        </Button>
        <Button kind="small" title="Add it to the model's Formulae" onClick={add}>
          Add
        </Button>
        {Equilibria && <Equilibria store={store} />}
      </FormulaField>
    </form>
  );
}
