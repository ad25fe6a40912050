// Lets a component show what the language service answers.

import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { messageOf } from "../../ui/wording";
import { Waiting } from "../awaited";

interface Answered<Value> {
  /** The latest to have arrived. */
  value: Value | undefined;
  /** What to show while there is none: that it is on its way, or why it did not come. */
  instead: JSX.Element;
}

/** Asks again whenever one of `inputs` changes. */
export function useAnswer<Value>(question: () => Promise<Value>, inputs: unknown[]): Answered<Value> {
  const [outcome, setOutcome] = useState<{ value?: Value; failure?: string }>({});
  const [attempts, setAttempts] = useState(0);
  useLayoutEffect(() => {
    let wanted = true;
    question().then(
      (value) => wanted && setOutcome({ value }),
      (error: unknown) => wanted && setOutcome({ failure: messageOf(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [...inputs, attempts]);
  const instead = <Waiting failure={outcome.failure ?? null} onRetry={() => setAttempts(attempts + 1)} />;
  return { value: outcome.value, instead };
}
