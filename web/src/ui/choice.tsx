// A radio button or a tick box, with a sentence under its label.

import type { JSX } from "preact";

interface ChoiceProps {
  /** The group of a radio button. Without one it is a tick box. */
  group?: string;
  label: string;
  meaning?: string;
  /** The command's name for it. */
  flag?: string;
  checked: boolean;
  disabled?: boolean;
  onChange(checked: boolean): void;
}

export function Choice({ group, label, meaning, flag, checked, disabled, onChange }: ChoiceProps): JSX.Element {
  const state = { checked, disabled, onChange: (event: Event) => onChange((event.target as HTMLInputElement).checked) };
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: either branch is one
    <label class="choice">
      {group ? <input type="radio" name={group} {...state} /> : <input type="checkbox" {...state} />}
      <span>
        <strong>{label}</strong>
        {flag && <code>{flag}</code>}
        {meaning && <small>{meaning}</small>}
      </span>
    </label>
  );
}
