// A row of a strategy's table, which lights up the states in which it applies, and is lit by them.

import type { ComponentChildren, JSX } from "preact";
import type { Pointing } from "../canvas/pointing";

interface Props {
  /** The states in which it applies. */
  nodes: readonly number[];
  /** The state that is pointed at, or else selected. */
  current: number | null;
  pointing: Pointing;
  /** Its classes. */
  kind?: string;
  children: ComponentChildren;
}

export function StrategyLine({ nodes, current, pointing, kind, children }: Props): JSX.Element {
  const light = (lit: readonly number[]) => (): void => {
    pointing.lit.value = lit;
  };
  return (
    <tr
      class={kind}
      aria-current={nodes.includes(current ?? -1) || undefined}
      onPointerEnter={light(nodes)}
      onPointerLeave={light([])}
      onFocusIn={light(nodes)}
      onFocusOut={light([])}
    >
      {children}
    </tr>
  );
}
