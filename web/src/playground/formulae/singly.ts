// Guards an action that takes a while against a double click, or a key that repeats.

import { useRef } from "preact/hooks";

/** `act`, which does nothing while an earlier call is under way. */
export function useSingly(act: () => Promise<void>): () => Promise<void> {
  const busy = useRef(false);
  return async () => {
    if (busy.current) return;
    busy.current = true;
    await act().finally(() => {
      busy.current = false;
    });
  };
}
