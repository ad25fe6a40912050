// What the user points at, by which the picture and whatever stands beside it light each other up.

import { type Signal, useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";

export interface Pointing {
  /** The state under the pointer or with the focus. */
  state: Signal<number | null>;
  /** The states that something beside the picture points at. */
  lit: Signal<readonly number[]>;
}

export function usePointing(): Pointing {
  const [state, lit] = [useSignal<number | null>(null), useSignal<readonly number[]>([])];
  return useMemo(() => ({ state, lit }), [state, lit]);
}

/** The number that `attribute` has on `target` or round it. */
export function numberAt(target: EventTarget | null, attribute: string): number | null {
  const value = (target as Element | null)?.closest(`[${attribute}]`)?.getAttribute(attribute);
  return value ? Number(value) : null;
}
