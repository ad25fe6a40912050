// A named field for a formula about plays, with what is wrong with it underneath.

import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { Sentence } from "../../ui/markup";
import { FormulaInput } from "../formulae/formula-input";

interface Props {
  label: string;
  placeholder: string;
  text: string;
  error: string | undefined;
  /** The id of a list of formulae to offer. */
  list: string;
  onText(text: string): void;
  onEnter(): void;
}

export function GoalField({ label, error, ...input }: Props): JSX.Element {
  const id = useId();
  return (
    <div class="goal">
      <label for={id}>{label}</label>
      <FormulaInput id={id} aria-invalid={Boolean(error)} aria-describedby={`${id}-error`} {...input} />
      <p class="refusal" id={`${id}-error`} aria-live="polite">
        {error && <Sentence text={error} />}
      </p>
    </div>
  );
}
