// A goal for each agent, the question to ask of their equilibria, and the formula that they make.

import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import type { EquilibriumWriter } from "../../engine/equilibria";
import type { ModelInfo } from "../../engine/types";
import { Button } from "../../ui/button";
import { Choice } from "../../ui/choice";
import { Sentence } from "../../ui/markup";
import { messageOf } from "../../ui/wording";
import { useSingly } from "../formulae/singly";
import { useAnswer } from "../source/answer";
import { turnToEvidence } from "../store/choosing";
import { addFormula } from "../store/formula-editing";
import type { Store } from "../store/store";
import { GoalField } from "./goal-field";
import { entryOf, goalsOf, type Question, written } from "./question";

/** Nobody scrolls through the goals of more propositions. */
const MOST_OFFERED = 100;

interface Props {
  store: Store;
  writer: EquilibriumWriter;
  model: ModelInfo;
  question: Question;
  onQuestion(question: Question): void;
  onAdded(): void;
}

function Offers({ id, model }: { id: string; model: ModelInfo }): JSX.Element {
  const names = model.propositions.slice(0, MOST_OFFERED);
  return (
    <datalist id={id}>
      {["F ", "G ", "G !"].flatMap((operator) =>
        names.map((name) => <option key={operator + name} value={operator + name} />),
      )}
    </datalist>
  );
}

export function QuestionForm({ store, question, onQuestion, onAdded, writer, model }: Props): JSX.Element {
  const id = useId();
  const { value: outcome } = useAnswer(() => written(writer, question, model), [question, model]);
  const [refusal, setRefusal] = useState("");
  const change = (changes: Partial<Question>): void => {
    setRefusal("");
    onQuestion({ ...question, ...changes });
  };
  const add = useSingly(async () => {
    // Afresh, since the one on show may be a key behind.
    const { formula, error } = await written(writer, question, model).catch((failure: unknown) => ({
      formula: null,
      error: messageOf(failure),
    }));
    if (formula === null) return setRefusal(error);
    const entry = entryOf(formula, question, model);
    const [problem] = await addFormula(store, formula, entry);
    if (problem) return setRefusal(problem.message);
    const caption = store.source.value.lastIndexOf(entry.slice(0, entry.indexOf("\n")));
    if (caption >= 0) store.editor.point(caption);
    turnToEvidence(store);
    onAdded();
  });
  const goals = [...goalsOf(question, model)];
  const hasGoal = goals.some(([, goal]) => goal.trim() !== "");
  const isOfProperty = hasGoal && question.isUniversal;
  // Fields that have just appeared are not yet wrong for being empty.
  const propertyError = isOfProperty && (refusal || question.property.trim() !== "") ? outcome?.error : "";
  const otherError = refusal || (isOfProperty || !hasGoal ? "" : outcome?.error);
  const example = `F ${model.propositions[0] ?? "won"}`;
  return (
    <>
      <p class="lead">
        An equilibrium is a strategy for each agent, such that nobody who misses their goal could reach it by changing
        their own strategy alone. An agent with no goal is content with any play.
      </p>
      <h3 class="heading">Goals</h3>
      <p class="formula-hint">
        <Sentence text="Write `F p` to want `p` sooner or later, and `G p` to want it always." />
      </p>
      {goals.map(([agent, goal]) => (
        <GoalField
          key={agent}
          label={`${agent} wants`}
          placeholder="No goal"
          text={goal}
          error={outcome?.goalErrors.get(agent)}
          list={id}
          onText={(text) => change({ goals: new Map(question.goals).set(agent, text) })}
          onEnter={add}
        />
      ))}
      <h3 class="heading">Question</h3>
      <Choice
        group={id}
        label="Is there an equilibrium?"
        checked={!question.isUniversal}
        onChange={() => change({ isUniversal: false })}
      />
      <Choice
        group={id}
        label="Does every equilibrium satisfy this?"
        meaning={question.isUniversal ? "If there is none, the answer is yes." : undefined}
        checked={question.isUniversal}
        onChange={() => change({ isUniversal: true })}
      />
      {question.isUniversal && (
        <GoalField
          label="Property"
          placeholder={example}
          text={question.property}
          error={propertyError}
          list={id}
          onText={(property) => change({ property })}
          onEnter={add}
        />
      )}
      <Offers id={id} model={model} />
      <pre class="written">
        {outcome?.formula && entryOf(outcome.formula, question, model).replaceAll("\n  ", "\n")}
      </pre>
      <div class="adding">
        <p class="refusal" aria-live="polite">
          {otherError && otherError !== propertyError && <Sentence text={otherError} />}
        </p>
        <Button kind="primary" onClick={add}>
          Add and check
        </Button>
      </div>
    </>
  );
}
