// A one-line field for a formula, with its buttons beside it and its mistakes listed underneath.

import type { ComponentChildren, JSX, RefObject } from "preact";
import { isError } from "../../engine/runner";
import type { Diagnostic } from "../../engine/types";
import { ProblemRow } from "../problems/problem-row";
import { FormulaInput } from "./formula-input";

interface FormulaFieldProps {
  label: string;
  placeholder?: string;
  text: string;
  problems: readonly Diagnostic[];
  field: RefObject<HTMLInputElement | null>;
  /** Shown above the mistakes. */
  answer?: ComponentChildren;
  onText(text: string): void;
  onEnter(): void;
  onEscape?(): void;
  /** The buttons. */
  children: ComponentChildren;
}

export function FormulaField(props: FormulaFieldProps): JSX.Element {
  const { label, placeholder, text, problems, field, answer, onText, onEnter, onEscape, children } = props;
  const select = ({ column, end_column }: Diagnostic): void => {
    // Columns count code points, the field UTF-16 units.
    const offset = (at: number): number => [...text].slice(0, at - 1).join("").length;
    field.current?.focus();
    if (column !== null) field.current?.setSelectionRange(offset(column), offset(end_column ?? column));
  };
  return (
    <>
      <div class="formula-entry">
        <FormulaInput
          aria-label={label}
          aria-invalid={problems.some(isError)}
          {...{ placeholder, text, field, onText, onEnter, onEscape }}
        />
        {children}
      </div>
      <div class="formula-answer" aria-live="polite">
        {answer}
        <ul class="rows">
          {problems.map((problem, index) => (
            <ProblemRow
              key={index}
              problem={problem}
              place={problem.column === null ? "" : `Column ${problem.column}`}
              onClick={() => select(problem)}
            />
          ))}
        </ul>
      </div>
    </>
  );
}
