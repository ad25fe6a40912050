// The viewer, with the rounds of an abstraction above it and, on a phone, the way back to the formulae.

import { action } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Recall } from "../engine/types";
import { Button } from "../ui/button";
import type { LineRange, ViewerProps } from "../viewer";
import { Awaited } from "./awaited";
import { changeView, lightLines } from "./store/evidence";
import { tryRecall } from "./store/recall";
import type { Extras, Store } from "./store/store";

/** Where the panes are stacked, this scrolls to the picture when one is asked for, and back. */
function WayBack({ store }: { store: Store }): JSX.Element {
  const bar = useRef<HTMLDivElement>(null);
  const { summons } = store.layout.value;
  const answered = useRef(summons);
  useLayoutEffect(() => {
    if (summons === answered.current) return;
    answered.current = summons;
    bar.current?.querySelector("button")?.focus({ preventScroll: true });
    bar.current?.closest(".pane")?.scrollIntoView({ block: "nearest" });
  }, [summons]);
  const [pane, name] = store.settings.panes.includes("formulae") ? ["formulae", "formulae"] : ["editor", "model"];
  const goBack = (): void => {
    const above = bar.current?.closest(".panes")?.querySelector(`.pane-${pane}`);
    above?.querySelector<HTMLElement>("[aria-current=true]")?.focus({ preventScroll: true });
    above?.scrollIntoView({ block: "nearest" });
  };
  return (
    <div class="way-back" ref={bar}>
      <Button kind="quiet" icon="up" onClick={goBack}>
        Back to the {name}
      </Button>
    </div>
  );
}

function Picture({ store, Viewer }: { store: Store; Viewer: Extras["Viewer"] }): JSX.Element {
  // Actions, so that an effect of the viewer's that calls one does not come to depend on the store.
  const events = useMemo(
    () => ({
      onView: action((view: unknown) => changeView(store, view)),
      onRecall: action((recall: Recall) => tryRecall(store, recall)),
      onLight: action((ranges: LineRange[]) => lightLines(store, ranges)),
    }),
    [store],
  );
  // Collapsed, it keeps what the user did there, but hears of nothing new and so asks nothing of the engine.
  const isShown = store.arrangement.value.shown.includes("viewer");
  const given = useRef<Pick<ViewerProps, "subject" | "view">>({ subject: null, view: null });
  if (isShown) given.current = { subject: store.subject.value, view: store.view.value };
  const isReal = store.showing.value.stage === "real";
  const stale = !isShown || store.stale.value || store.superseded.value;
  return <Viewer {...given.current} stale={stale} {...events} onRecall={isReal ? events.onRecall : undefined} />;
}

export function ViewerPane({ store }: { store: Store }): JSX.Element {
  const { stacked } = store.arrangement.value;
  const extras = store.settings.extras.content;
  return (
    <>
      {stacked && <WayBack store={store} />}
      {extras && <extras.RoundChoices store={store} />}
      <div class="viewer-box">
        <Awaited store={store}>{({ Viewer }) => <Picture store={store} Viewer={Viewer} />}</Awaited>
      </div>
    </>
  );
}
