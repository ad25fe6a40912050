// A switch for each pane, which collapses it or brings it back.

import type { JSX } from "preact";
import { Button } from "../ui/button";
import { PANE_NAMES, setCollapsed } from "./store/layout";
import type { Store } from "./store/store";

export function PaneSwitches({ store }: { store: Store }): JSX.Element | null {
  const { panes } = store.settings;
  const { stacked, shown } = store.arrangement.value;
  if (stacked || panes.length === 1) return null;
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for form controls alone
    <div class="pane-switches" role="group" aria-label="Panes on show">
      {panes.map((pane) => {
        const on = shown.includes(pane);
        return (
          <Button
            key={pane}
            title={`${on ? "Hide" : "Show"} the ${pane}`}
            aria-pressed={on}
            disabled={on && shown.length === 1}
            onClick={() => setCollapsed(store, pane, on)}
          >
            {PANE_NAMES[pane]}
          </Button>
        );
      })}
    </div>
  );
}
