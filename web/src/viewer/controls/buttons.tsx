// The viewer's small controls.

import type { ComponentChildren, JSX } from "preact";
import { Button } from "../../ui/button";
import { Icon, type IconName } from "../../ui/icon";
import type { Tone } from "../picture/graph";
import { clipped } from "../picture/type";

interface Parent {
  children: ComponentChildren;
}

interface Pressable {
  onClick(): void;
  /** A button that is not enabled keeps the focus, as a disabled one would not. */
  enabled?: boolean;
  label?: string;
}

export function Action({
  onClick,
  enabled = true,
  label,
  primary,
  children,
}: Pressable & Parent & { primary?: boolean }): JSX.Element {
  return (
    <Button
      kind={primary ? "small primary" : "small"}
      label={label}
      aria-disabled={!enabled || undefined}
      onClick={() => enabled && onClick()}
    >
      {children}
    </Button>
  );
}

export function IconButton({
  icon,
  label,
  onClick,
  enabled = true,
}: Pressable & { icon: IconName; label: string }): JSX.Element {
  return (
    <Button
      kind="small v-icon"
      icon={icon}
      label={label}
      aria-disabled={!enabled || undefined}
      onClick={() => enabled && onClick()}
    />
  );
}

export function Toggle({
  on,
  onChange,
  title,
  children,
}: Parent & { on: boolean; onChange(on: boolean): void; title?: string }): JSX.Element {
  return (
    <Button kind="small v-toggle" aria-pressed={on} title={title} onClick={() => onChange(!on)}>
      {children}
    </Button>
  );
}

export function Link({ onClick, children }: Parent & { onClick(): void }): JSX.Element {
  return (
    <button type="button" class="v-link" onClick={onClick}>
      {children}
    </button>
  );
}

interface TickProps extends Parent {
  name: string;
  on: boolean;
  disabled?: boolean;
  nested?: boolean;
  onChange(on: boolean): void;
}

export function Tick({ name, on, disabled, nested, onChange, children }: TickProps): JSX.Element {
  return (
    <label class={nested ? "v-tick v-nested" : "v-tick"}>
      <input
        type="checkbox"
        aria-label={name}
        checked={on}
        disabled={disabled}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
      {children}
    </label>
  );
}

/** In characters. A subformula may be as long as a page. */
const LONGEST_OPTION = 80;

interface ChooserProps {
  label: string;
  options: readonly string[];
  chosen: number;
  onChange(index: number): void;
}

export function Chooser({ label, options, chosen, onChange }: ChooserProps): JSX.Element {
  return (
    <select
      class="control small"
      aria-label={label}
      value={options[chosen]}
      onChange={({ currentTarget }) => onChange(currentTarget.selectedIndex)}
    >
      {options.map((text) => (
        <option key={text} value={text}>
          {clipped(text, LONGEST_OPTION)}
        </option>
      ))}
    </select>
  );
}

export function Row({ children }: Parent): JSX.Element {
  return <div class="v-row">{children}</div>;
}

export function Hint({ children }: Parent): JSX.Element {
  return <p class="v-hint">{children}</p>;
}

export function Section({ title, children }: Parent & { title: string }): JSX.Element {
  return (
    <div class="v-section">
      <div class="v-title">{title}</div>
      {children}
    </div>
  );
}

export function Tag({ tone, children }: Parent & { tone: Tone }): JSX.Element {
  return <span class={`v-tag v-${tone}`}>{children}</span>;
}

/** That a subformula fails somewhere is no fault, so it is not red. */
export function TruthTag({ holds, where = "" }: { holds: boolean; where?: string }): JSX.Element {
  return (
    <Tag tone={holds ? "good" : "plain"}>
      <Icon name={holds ? "tick" : "cross"} />
      {`${holds ? "holds" : "fails"} ${where}`.trim()}
    </Tag>
  );
}
