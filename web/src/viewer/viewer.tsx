// The viewer: tabs on one checked model, under a bar of what applies to any picture.

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { Button } from "../ui/button";
import { Icon } from "../ui/icon";
import { Sentence } from "../ui/markup";
import { ZOOM_STEP } from "./canvas/camera";
import { IconButton } from "./controls/buttons";
import { HidingMenu } from "./controls/hiding";
import { EvidencePanel } from "./evidence/panel";
import { ExportMenu } from "./export/menu";
import { Blank } from "./frame";
import { ModelPanel } from "./model/panel";
import { ProtocolPanel } from "./protocol/panel";
import { TABS, type Tab } from "./settings";
import { SimulatorPanel } from "./simulator/panel";
import { type ViewerProps, ViewerStore } from "./store";

const ORDER = Object.keys(TABS) as Tab[];
const PANELS = { evidence: EvidencePanel, model: ModelPanel, simulator: SimulatorPanel, protocol: ProtocolPanel };

interface Props {
  store: ViewerStore;
}

function Tabs({ store }: Props): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const { tab: current } = store.settings.value;
  const hasTests = store.context.value?.model.has_tests;
  const tabs = ORDER.filter((tab) => tab !== "protocol" || hasTests || tab === current);
  const onKeyDown = (event: KeyboardEvent): void => {
    const place = tabs.indexOf(current);
    const next = { ArrowLeft: place - 1, ArrowRight: (place + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    store.change({ tab: tabs.at(next) });
    [...(list.current?.querySelectorAll("button") ?? [])].at(next)?.focus();
  };
  return (
    <div class="v-tabs" role="tablist" aria-label="Viewer" onKeyDown={onKeyDown} ref={list}>
      {tabs.map((tab) => (
        <button
          type="button"
          role="tab"
          key={tab}
          aria-selected={tab === current}
          tabIndex={tab === current ? 0 : -1}
          onClick={() => store.change({ tab })}
        >
          {TABS[tab]}
        </button>
      ))}
    </div>
  );
}

function Bar({ store }: Props): JSX.Element {
  const { camera } = store;
  const [{ tab, table }, hasPicture, presenting] = [
    store.settings.value,
    store.scene.value !== null,
    store.presenting.value,
  ];
  const present = useRef<HTMLButtonElement>(null);
  // The end of a presentation leads back to where it began.
  useLayoutEffect(
    () => (presenting ? () => queueMicrotask(() => present.current?.focus({ preventScroll: true })) : undefined),
    [presenting],
  );
  return (
    <div class="v-bar">
      <Tabs store={store} />
      <div class="v-zoom">
        <IconButton
          icon="minus"
          label="Zoom out"
          enabled={hasPicture && !table}
          onClick={() => camera.zoomBy(1 / ZOOM_STEP)}
        />
        <IconButton
          icon="plus"
          label="Zoom in"
          enabled={hasPicture && !table}
          onClick={() => camera.zoomBy(ZOOM_STEP)}
        />
        <IconButton icon="fit" label="Fit" enabled={hasPicture && !table} onClick={() => camera.fit()} />
      </div>
      {tab !== "protocol" && (
        <Button kind="small quiet" icon="table" aria-pressed={table} onClick={() => store.change({ table: !table })}>
          <span class="v-optional">Table</span>
        </Button>
      )}
      <HidingMenu store={store} />
      {tab !== "protocol" && <ExportMenu store={store} />}
      <button
        type="button"
        class="control small quiet"
        aria-disabled={!hasPicture || undefined}
        onClick={() => hasPicture && store.present(true)}
        ref={present}
      >
        <Icon name="screen" />
        <span class="v-optional">Present</span>
      </button>
    </div>
  );
}

export function Viewer(props: ViewerProps): JSX.Element {
  const { subject, stale, onLight } = props;
  const store = useMemo(() => new ViewerStore(), []);
  useLayoutEffect(() => store.receive(props));
  const [{ tab }, cast] = [store.settings.value, store.cast.value];
  const { task, lit } = store.tabs[tab];

  // Once the text has changed, the numbers of lines are wrong.
  const lines = stale || !cast ? [] : lit.value;
  useLayoutEffect(() => {
    if (lines.length === 0) return undefined;
    onLight(lines);
    return () => onLight([]);
  }, [JSON.stringify(lines)]);

  const root = useRef<HTMLDivElement>(null);
  const hadFocus = useRef(false);
  // A button that leads to another tab goes with its own, and the focus must not go with it.
  useLayoutEffect(() => {
    if (hadFocus.current && !root.current?.matches(":focus-within"))
      root.current?.querySelector<HTMLElement>("[aria-selected=true]")?.focus({ preventScroll: true });
  }, [tab]);
  hadFocus.current = root.current?.matches(":focus-within") ?? false;

  const Panel = PANELS[tab];
  const failure = store.loading.failure.value || task.failure.value;
  return (
    <div class={stale ? "viewer v-outdated" : "viewer"} ref={root}>
      <Bar store={store} />
      <div
        class="v-panel"
        role="tabpanel"
        aria-label={TABS[tab]}
        aria-busy={store.loading.busy.value || task.busy.value || undefined}
      >
        <p class="v-message" aria-live="polite">
          {failure && <Sentence text={failure} />}
        </p>
        {cast ? (
          <Panel store={store} cast={cast} />
        ) : (
          <Blank text={subject ? "" : "A model is drawn here once it has been checked and its runs are known."} />
        )}
      </div>
      {stale && <p class="v-stale">Out of date: the text has changed.</p>}
    </div>
  );
}
