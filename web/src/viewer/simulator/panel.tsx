// The simulator tab: pick a start and actions, go back, or run at random.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Edge, Node, StateInfo } from "../../engine/types";
import { Icon } from "../../ui/icon";
import { usePointing } from "../canvas/pointing";
import { Action, IconButton, Row } from "../controls/buttons";
import { Inspector } from "../controls/inspector";
import { caption } from "../evidence/walk";
import { Blank, Frame } from "../frame";
import type { ViewerStore } from "../store";
import type { Cast } from "../words/cast";
import { amount, plural } from "../words/phrases";
import { marksOf } from "../words/states";
import { storyGraphs } from "../words/story";
import type { Trace } from "../words/trace";
import { NextSteps, Possibilities } from "./choices";
import { type Prospects, randomBelow } from "./run";
import type { Simulation, SimulatorTab } from "./tab";

const BURST = 10;

interface Props {
  store: ViewerStore;
  cast: Cast;
  state: Simulation;
  ahead: Prospects;
  here: StateInfo;
}

/** The run, and after it some states that the watched agent cannot tell from its end. */
function traceOf({ state: { visits, watched }, ahead: { doubted: others } }: Props): Trace {
  const last = visits.length - 1;
  const agents = [watched ?? ""];
  const edges = [
    ...visits.slice(1).map(({ actions }, from): Edge => ({ from, to: from + 1, kind: "step", actions })),
    ...others.map((_, place): Edge => ({ from: last, to: last + 1 + place, kind: "indistinguishable", agents })),
  ];
  const nodes = [...visits.map(({ to }) => to), ...others].map((info, id) => ({ ...info, id, claims: [] }));
  return {
    nodes,
    edges,
    subformulae: [],
    enabled: new Map(visits.slice(1).map(({ enabled }, from) => [from, enabled ?? []])),
  };
}

function StartPicker({
  tab,
  state: { start, startCount, visits },
}: {
  tab: SimulatorTab;
  state: Simulation;
}): JSX.Element | null {
  if (startCount === 1n)
    return visits[0]?.to.initial ? null : <Action onClick={() => tab.begin(0n)}>Initial state</Action>;
  return (
    <Row>
      <IconButton
        icon="left"
        label="Previous start"
        onClick={() => tab.begin(((start ?? 0n) + startCount - 1n) % startCount)}
      />
      <span>
        {start === null ? plural(startCount, "start") : `Start ${amount(start + 1n)} of ${amount(startCount)}`}
      </span>
      <IconButton icon="right" label="Next start" onClick={() => tab.begin(((start ?? -1n) + 1n) % startCount)} />
      <Action label="Random start" onClick={() => tab.begin(BigInt(randomBelow(String(startCount))))}>
        Random
      </Action>
    </Row>
  );
}

function SimulatorFrame(props: Props): JSX.Element {
  const { store, cast, state, ahead, here } = props;
  const { visits, inspected, whole } = state;
  const [tab, pointing, last] = [store.tabs.simulator, usePointing(), visits.length - 1];
  const trace = useMemo(() => traceOf(props), [state]);
  const shown = trace.nodes[inspected ?? last] ?? { ...here, id: last };
  const graphs = useMemo(() => {
    const annotate = (node: Node): { marks?: string[] } =>
      node.id === last ? { marks: [...marksOf(node), "now"] } : {};
    return storyGraphs(trace, cast, {
      title: "Simulated run",
      wanted: whole ? null : [shown.id, last - 1, last],
      annotate,
    });
  }, [trace, cast]);
  const arrival = trace.edges.find(({ to }) => to === shown.id);
  const isFolded = (store.scene.value?.graph.nodes.length ?? Infinity) < trace.nodes.length;
  const taken = `${plural(last, "step")} taken.`;
  return (
    <Frame
      store={store}
      picture={{ graphs, selected: shown.id, arrival, pointing, onSelect: (id) => tab.adjust({ inspected: id }) }}
      head={
        <>
          <StartPicker tab={tab} state={state} />
          <Row>
            <Action primary enabled={!here.deadlock} onClick={() => tab.stepAtRandom(1)}>
              Random step
            </Action>
            <Action enabled={!here.deadlock} onClick={() => tab.stepAtRandom(BURST)}>
              Run {BURST} steps
            </Action>
          </Row>
        </>
      }
      side={
        <div class="v-steering">
          {shown.id === last && <NextSteps tab={tab} state={state} ahead={ahead} cast={cast} here={here} />}
          {shown.id === last && <Possibilities tab={tab} state={state} ahead={ahead} cast={cast} />}
          <Inspector
            store={store}
            cast={cast}
            place={{ id: shown.id, info: shown }}
            before={trace.nodes[arrival?.from ?? -1]?.state}
            onClose={shown.id === last ? undefined : () => tab.adjust({ inspected: null })}
          >
            {shown.id < last && (
              <Row>
                <Action onClick={() => tab.cut(shown.id + 1)}>Go back to here</Action>
              </Row>
            )}
          </Inspector>
        </div>
      }
      foot={
        <>
          <Action enabled={last > 0} onClick={() => tab.cut(last)}>
            <Icon name="left" />
            Back
          </Action>
          <Action enabled={last > 0} onClick={() => tab.cut(1)}>
            Restart
          </Action>
          {(whole || isFolded) && (
            <Action onClick={() => tab.adjust({ whole: !whole })}>{whole ? "Abridge" : "Show every step"}</Action>
          )}
          <span class="v-caption">{taken}</span>
        </>
      }
      slide={{
        title: <div class="v-heading">A run</div>,
        sentence: caption({ node: shown.id, edge: arrival, again: false }, trace, cast),
        caption: taken,
        step: (by) => (by > 0 ? tab.stepAtRandom(1) : tab.cut(last)),
      }}
    />
  );
}

export function SimulatorPanel({ store, cast }: Pick<Props, "store" | "cast">): JSX.Element {
  const state = store.tabs.simulator.state.value;
  const here = state?.visits.at(-1)?.to;
  if (!state?.ahead || !here) return <Blank text={state ? "The model has no initial state." : ""} />;
  return <SimulatorFrame store={store} cast={cast} state={state} ahead={state.ahead} here={here} />;
}
