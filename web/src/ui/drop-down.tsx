// A button and the panel that it drops down. The browser handles focus, Escape and clicks outside.

import type { ComponentChildren, JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";

interface DropDownProps {
  /** Names the panel, and the button too. */
  label: string;
  /** The button's classes. */
  class: string;
  /** The panel's classes. */
  kind: string;
  /** What the button shows. */
  face: ComponentChildren;
  /** Called only while the panel is open. */
  children(close: () => void): ComponentChildren;
}

/** Between the button and its panel, in pixels. */
const GAP = 6;

export function DropDown({ label, class: classes, kind, face, children }: DropDownProps): JSX.Element {
  const id = useId();
  const opener = useRef<HTMLButtonElement>(null);
  const panel = useRef<HTMLDivElement>(null);
  const [corner, setCorner] = useState<{ left: number; top: number } | null>(null);
  const onBeforeToggle = ({ newState }: ToggleEvent): void => {
    const { left = 0, bottom = 0 } = opener.current?.getBoundingClientRect() ?? {};
    setCorner(newState === "open" ? { left, top: Math.min(bottom + GAP, innerHeight / 2) } : null);
  };
  return (
    <>
      <button type="button" class={classes} aria-label={label} popovertarget={id} ref={opener}>
        {face}
      </button>
      {/* biome-ignore lint/a11y/useSemanticElements: a fieldset is for form controls alone */}
      <div
        id={id}
        class={`drop-down ${kind}`}
        popover="auto"
        role="group"
        aria-label={label}
        style={corner ? { "--left": `${corner.left}px`, "--top": `${corner.top}px` } : {}}
        onBeforeToggle={onBeforeToggle}
        ref={panel}
      >
        {corner && children(() => panel.current?.hidePopover())}
      </div>
    </>
  );
}
