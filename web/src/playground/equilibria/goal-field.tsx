// A named field for a formula about plays, with what is wrong with it underneath.

import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { Sentence } from "../../ui/markup";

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

export function GoalField({ label, placeholder, text, error, list, onText, onEnter }: Props): JSX.Element {
  const id = useId();
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter") return;
    // Not by submitting a form, which a sandboxed frame may forbid.
    event.preventDefault();
    onEnter();
  };
  return (
    <div class="goal">
      <label for={id}>{label}</label>
      <input
        id={id}
        class="control"
        list={list}
        aria-invalid={Boolean(error)}
        aria-describedby={`${id}-error`}
        placeholder={placeholder}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => onText(currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <p class="refusal" id={`${id}-error`} aria-live="polite">
        {error && <Sentence text={error} />}
      </p>
    </div>
  );
}
