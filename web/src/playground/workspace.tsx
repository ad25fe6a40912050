// The notice and the panes.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Split } from "../ui/split";
import { FormulaList } from "./formulae/formula-list";
import { RunStatus } from "./formulae/run-status";
import { TrialField } from "./formulae/trial-field";
import { NoticeBar } from "./notice-bar";
import { ProblemPanel } from "./problems/problem-panel";
import { SourcePane } from "./source/source-pane";
import { measured, moveDivider, type Pane } from "./store/layout";
import type { Store } from "./store/store";
import { ViewerPane } from "./viewer-pane";

const LABELS: Record<Pane, string> = { editor: "Model", formulae: "Verdicts", viewer: "Viewer" };

function FormulaePane({ store }: { store: Store }): JSX.Element {
  const RoundDetails = store.settings.extras.content?.RoundDetails;
  return (
    <>
      <FormulaList store={store} />
      {RoundDetails && store.arrangement.value.shown.includes("formulae") && <RoundDetails store={store} />}
      {!store.settings.readOnly && <TrialField store={store} />}
    </>
  );
}

function ConstantsBar({ store }: { store: Store }): JSX.Element | null {
  const Controls = store.settings.extras.content?.ConstantControls;
  if (!store.hasConstants.value) return null;
  return (
    <fieldset class="constants" aria-label="Constants">
      {Controls && <Controls store={store} />}
    </fieldset>
  );
}

const CONTENT = { editor: SourcePane, formulae: FormulaePane, viewer: ViewerPane };

function PaneBox({ store, pane }: { store: Store; pane: Pane }): JSX.Element | null {
  const { shown, stacked } = store.arrangement.value;
  if (!store.settings.panes.includes(pane)) return null;
  const Content = CONTENT[pane];
  // Without the list of formulae, an error or a long check would otherwise go unmentioned.
  const withStatus = shown.includes("formulae") ? "formulae" : shown[0];
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for form controls alone
    <div class={`pane pane-${pane}`} role="group" aria-label={LABELS[pane]}>
      {pane === withStatus && !stacked && <ConstantsBar store={store} />}
      {pane === withStatus && <RunStatus store={store} />}
      <Content store={store} />
      {pane === shown[0] && <ProblemPanel store={store} />}
    </div>
  );
}

export function Workspace({ store }: { store: Store }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const measure = (): void => measured(store, box.current?.offsetWidth ?? 0, box.current?.offsetHeight ?? 0);
    const observer = new ResizeObserver(measure);
    if (box.current) observer.observe(box.current);
    measure();
    return () => observer.disconnect();
  }, [store]);
  const { stacked, shown, outer, inner } = store.arrangement.value;
  const editor = shown.includes("editor");
  const formulae = shown.includes("formulae");
  return (
    <div class="workspace" ref={box}>
      <NoticeBar store={store} />
      {/* Where the panes scroll, it stays in view with the verdicts and with the picture. */}
      {stacked && <ConstantsBar store={store} />}
      <div class={stacked ? "panes stacked" : "panes"}>
        <Split
          name="the text"
          {...outer}
          shown={[editor || formulae, shown.includes("viewer")]}
          onResize={(share) => moveDivider(store, "outer", share)}
        >
          <Split
            name="the editor"
            {...inner}
            shown={[editor, formulae]}
            onResize={(share) => moveDivider(store, "inner", share)}
          >
            <PaneBox store={store} pane="editor" />
            <PaneBox store={store} pane="formulae" />
          </Split>
          <PaneBox store={store} pane="viewer" />
        </Split>
      </div>
    </div>
  );
}
