// Two boxes with a divider between them, which the pointer or the arrow keys move.

import type { ComponentChildren, JSX, TargetedPointerEvent } from "preact";

export type Direction = "row" | "column";

/** Per cent of the whole. Neither box can be dragged out of reach. */
const [LEAST, MOST] = [10, 85];
const STEPS: Record<string, number> = { ArrowLeft: -5, ArrowUp: -5, ArrowRight: 5, ArrowDown: 5 };

interface SplitProps {
  /** What the first box holds. */
  name: string;
  direction: Direction;
  /** The first box's part of the whole, in per cent. */
  share: number;
  /** Which boxes are on show. One alone has all the room; the other stays in the document. */
  shown: [boolean, boolean];
  onResize(share: number): void;
  children: [ComponentChildren, ComponentChildren];
}

export function Split({ name, direction, share, shown, onResize, children }: SplitProps): JSX.Element {
  const both = shown[0] && shown[1];
  const across = direction === "row";
  const resize = (wanted: number): void => onResize(Math.min(MOST, Math.max(LEAST, wanted)));
  const grab = (event: TargetedPointerEvent<HTMLElement>): void => {
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
  };
  const drag = ({ currentTarget, pointerId, clientX, clientY }: TargetedPointerEvent<HTMLElement>): void => {
    if (!currentTarget.hasPointerCapture(pointerId) || !currentTarget.parentElement) return;
    const { left, top, width, height } = currentTarget.parentElement.getBoundingClientRect();
    resize(100 * (across ? (clientX - left) / width : (clientY - top) / height));
  };
  const nudge = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    resize(share + step);
  };
  return (
    <div class={`split split-${direction}`}>
      <div class="split-box" hidden={!shown[0]} style={both ? { flex: `0 0 ${share}%` } : {}}>
        {children[0]}
      </div>
      {both && (
        // biome-ignore lint/a11y/useSemanticElements: a rule cannot be moved
        <div
          class="divider"
          role="separator"
          tabIndex={0}
          aria-label={`${across ? "Width" : "Height"} of ${name}`}
          aria-orientation={across ? "vertical" : "horizontal"}
          aria-valuemin={LEAST}
          aria-valuemax={MOST}
          aria-valuenow={Math.round(share)}
          onPointerDown={grab}
          onPointerMove={drag}
          onKeyDown={nudge}
        />
      )}
      <div class="split-box" hidden={!shown[1]}>
        {children[1]}
      </div>
    </div>
  );
}
