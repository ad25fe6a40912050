// A button, with or without an icon.

import type { ButtonHTMLAttributes, JSX } from "preact";
import { Icon, type IconName } from "./icon";

interface ButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  /** Classes besides `control`. */
  kind?: string;
  icon?: IconName;
  /** Names a button whose words are absent, or hidden where there is no room. */
  label?: string;
}

export function Button({ kind = "", icon, label, children, ...attributes }: ButtonProps): JSX.Element {
  return (
    <button type="button" class={`control ${kind}`} aria-label={label} title={label} {...attributes}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
