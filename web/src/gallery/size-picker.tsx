// The choice among the sizes that an example comes in.

import type { JSX } from "preact";
import type { Family } from "./families";

interface SizePickerProps {
  family: Family;
  size: number | undefined;
  onChange(size: number): void;
}

export function SizePicker({
  family: { sizes, noun, written },
  size = written,
  onChange,
}: SizePickerProps): JSX.Element {
  return (
    <select
      class="control"
      aria-label={`Number of ${noun}`}
      value={size}
      onChange={({ currentTarget }) => onChange(Number(currentTarget.value))}
    >
      {sizes.map((offered) => (
        <option key={offered} value={offered}>
          {offered} {noun}
        </option>
      ))}
    </select>
  );
}
