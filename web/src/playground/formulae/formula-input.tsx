// One line of ISPL to type, which the browser must not correct.

import type { InputHTMLAttributes, JSX, Ref } from "preact";

interface Props
  extends Pick<InputHTMLAttributes, "id" | "placeholder" | "aria-label" | "aria-invalid" | "aria-describedby"> {
  text: string;
  /** The id of a list of texts to offer. */
  list?: string;
  field?: Ref<HTMLInputElement>;
  onText(text: string): void;
  onEnter(): void;
  onEscape?(): void;
}

export function FormulaInput({ text, list, field, onText, onEnter, onEscape, ...attributes }: Props): JSX.Element {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Escape") onEscape?.();
    if (event.key !== "Enter") return;
    // Not by submitting a form, which a sandboxed frame may forbid.
    event.preventDefault();
    onEnter();
  };
  return (
    <input
      class="control"
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      value={text}
      onInput={({ currentTarget }) => onText(currentTarget.value)}
      onKeyDown={onKeyDown}
      ref={field}
      list={list}
      {...attributes}
    />
  );
}
