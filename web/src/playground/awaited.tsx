// Draws what needs the program's second part, or says why it cannot yet.

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { Button } from "../ui/button";
import type { Extras, Store } from "./store/store";

interface AwaitedProps {
  store: Store;
  /** Whether the user has asked for it, so that it should not wait for the first verdict. */
  urgent?: boolean;
  children(extras: Extras): ComponentChildren;
}

export function Awaited({ store, urgent, children }: AwaitedProps): JSX.Element {
  const { extras } = store.settings;
  useLayoutEffect(() => {
    if (urgent) extras.retry();
  }, [urgent, extras]);
  if (extras.content) return <>{children(extras.content)}</>;
  return <Waiting failure={extras.failure} onRetry={() => extras.retry()} />;
}

/** Says that something is on its way, or why it did not come. */
export function Waiting({ failure, onRetry }: { failure: string | null; onRetry(): void }): JSX.Element {
  if (failure === null) return <p class="awaited">Loading…</p>;
  return (
    <div class="awaited" role="alert">
      <p>{failure}</p>
      <Button onClick={onRetry}>Try again</Button>
    </div>
  );
}
