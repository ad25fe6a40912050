// The model tab: the Kripke structure moment by moment, a neighbourhood of it, or its states in groups.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Recall } from "../../engine/types";
import { Sentence } from "../../ui/markup";
import { usePointing } from "../canvas/pointing";
import { Action, Hint, Row } from "../controls/buttons";
import { Inspector, InspectorBox } from "../controls/inspector";
import { Blank, Frame } from "../frame";
import { momentName } from "../picture/bands";
import { type Graph, hasWords } from "../picture/graph";
import type { ViewerStore } from "../store";
import type { Cast } from "../words/cast";
import { amount, listed, plural } from "../words/phrases";
import { ColourChooser, GroupMenu, Relations } from "./choices";
import { blockFace, groupsGraph, statesGraph, versionsOf } from "./picture";
import { MOST_STATES } from "./region";
import type { Groups, States } from "./tab";

interface Props {
  store: ViewerStore;
  state: States | Groups;
  cast: Cast;
}

const RECALLING: Record<Recall, string> = {
  none: "",
  clock: " at the same time",
  perfect: " along the whole of some runs to them",
};

/** How to read the picture. */
function reading({ kind, plan }: States | Groups, { classes, edges, nodes }: Graph, cast: Cast): string {
  const doubts = edges.filter((edge) => edge.kind === "doubt").map(({ description }) => description);
  const doubters = [...classes.map(({ agent }) => agent), ...doubts];
  const sure = plan.agents.filter((agent) => !doubters.includes(agent));
  const names = listed(plan.groups.map((key) => `\`${key}\``));
  const recalling = RECALLING[cast.model.recall];
  const members = classes.flatMap(({ agent, members }) => members.map((id) => `${agent} ${id}`));
  const isIntransitive = new Set(members).size < members.length;
  const ofGroups = [
    `The states are grouped by ${names}. An arrow is a step from some state of one group into another.`,
    doubters.length > 0 &&
      `An agent's line says that some state of one looks the same as some state of the other${recalling}.`,
    sure.length > 0 && `${listed(sure)} can tell these groups apart.`,
  ];
  const ofStates = [
    cast.caption,
    doubters.length > 0 && `An agent's line joins states that look the same to that agent${recalling}.`,
    sure.length > 0 &&
      `${listed(sure)} can tell all ${nodes.every(({ fair }) => fair) ? "of them" : "the fair ones"} apart.`,
    nodes[0]?.moment !== undefined &&
      nodes.some(({ moment }) => moment) &&
      (recalling ? "Each stands at the earliest time it can be reached." : "Time runs to the right."),
    isIntransitive && "Two lines in a row need not join their ends.",
    doubters.length === 0 && "An arrow is a step.",
  ];
  const sentences = kind === "groups" ? ofGroups : ofStates;
  return sentences.filter(Boolean).join(" ");
}

function census(state: States | Groups, graph: Graph): string {
  if (state.kind === "groups") {
    const { blocks, omitted } = state.partition;
    const total = blocks.reduce((sum, { states }) => sum + BigInt(states), 0n);
    const rest = omitted === "0" ? "" : ` ${amount(omitted)} more are in groups that are not drawn.`;
    return `${plural(total, "state")} in ${plural(blocks.length, "group")}.${rest}`;
  }
  const { vertices, total, colouring } = state;
  const drawn = graph.nodes.filter(({ moment }) => graph.moment === undefined || moment === graph.moment);
  const truth = colouring?.chosen ? ` True in ${drawn.filter((node) => node.truth === true).length} of them.` : "";
  if (graph.moment !== undefined)
    return `${momentName(graph.moment)}: ${plural(drawn.length, graph.moment > 0 ? "new state" : "state")}.${truth}`;
  if (total === BigInt(vertices.length))
    return `${total === 1n ? "The only state" : `All ${plural(total, "state")}`}.${truth}`;
  const advice = vertices.length < MOST_STATES ? "click a state for more." : "no more can be drawn.";
  return `${plural(vertices.length, "state")} drawn.${truth} ${amount(total - BigInt(vertices.length))} left out: ${advice}`;
}

function Growth({ store, state: { vertices, total, initialCount } }: Props & { state: States }): JSX.Element | null {
  const tab = store.tabs.model;
  if (total === BigInt(vertices.length) || vertices.length >= MOST_STATES) return null;
  return (
    <>
      {total <= MOST_STATES && <Action onClick={() => tab.addAll()}>Show all</Action>}
      {vertices.filter(({ info }) => info.initial).length < initialCount && (
        <Action onClick={() => tab.addSome({ kind: "initial" })}>Add initial states</Action>
      )}
    </>
  );
}

function Ungrouping({ store, state: { context } }: Props): JSX.Element {
  const isDrawable = context.counts !== null && context.counts.reachable <= MOST_STATES;
  const ungroup = (): void => {
    store.change({ groups: [] });
    if (isDrawable) store.tabs.model.addAll();
  };
  return <Action onClick={ungroup}>{isDrawable ? "Show all" : "Show some states"}</Action>;
}

function Details({ store, state, cast, id }: Props & { id: number }): JSX.Element | null {
  const tab = store.tabs.model;
  const close = (): void => tab.select(null);
  if (state.kind === "states") {
    const vertex = state.vertices[id];
    const addPredecessors = (): void => vertex && tab.addSome({ kind: "predecessors", state: vertex.info.state });
    return vertex ? (
      <Inspector store={store} cast={cast} place={vertex} onClose={close}>
        {state.total > state.vertices.length && (
          <Row>
            <Action onClick={addPredecessors}>Add predecessors</Action>
          </Row>
        )}
      </Inspector>
    ) : null;
  }
  const block = state.partition.blocks[id];
  if (!block) return null;
  const counts = [
    [block.states, "in all"],
    [block.initial, "initial"],
    [block.deadlocks, "without a next step"],
    [block.satisfying, `where \`${state.colouring?.text}\` holds`],
  ] as const;
  return (
    <InspectorBox title={`Group ${id}`} onClose={close}>
      <code>{blockFace(block, state.plan.groups, cast).join(", ")}</code>
      {counts.map(
        ([count, words]) =>
          count !== null && (
            <Hint key={words}>
              <b>{plural(BigInt(count), "state")}</b> <Sentence text={words} />
            </Hint>
          ),
      )}
      <Row>
        <Action onClick={() => store.explore(block.sample)}>Look at one of them</Action>
      </Row>
    </InspectorBox>
  );
}

function ModelFrame(props: Props): JSX.Element {
  const { store, state, cast } = props;
  const [tab, pointing] = [store.tabs.model, usePointing()];
  const { time, moment: asked } = store.settings.value;
  const whole = useMemo(
    () => (state.kind === "groups" ? groupsGraph(state, cast) : statesGraph(state, cast)),
    [state, cast],
  );
  const last = Math.max(0, ...whole.nodes.map(({ moment }) => moment ?? 0));
  const moment = asked === null || last === 0 ? undefined : Math.min(asked, last);
  const graphs = useMemo(() => versionsOf({ ...whole, moment }, time), [whole, moment, time]);
  const isOnDemand = (store.scene.value?.graph ?? graphs[0])?.stepsOnDemand ?? false;
  // The slider's first place, before the start, shows all moments.
  const goTo = (place: number): void => store.change({ moment: place < 0 ? null : Math.min(place, last) });
  const isBare = !hasWords(store.scene.value?.detail ?? "full");
  const undrawn = [isOnDemand && "steps", store.scene.value?.graph.doubtsOnDemand?.length && "doubts"].filter(Boolean);
  const advice = isBare
    ? " Point at one, or zoom in, to read it."
    : undrawn.length > 0 && ` Point at one for its ${undrawn.join(" and ")}.`;
  const [sentence, count] = [reading(state, whole, cast), census(state, { ...whole, moment })];
  const isDrawn = moment === undefined || whole.nodes[tab.selected.value ?? -1]?.moment === moment;
  const selected = isDrawn ? tab.selected.value : null;
  return (
    <Frame
      store={store}
      picture={{ graphs, selected, pointing, onSelect: (id) => tab.select(id) }}
      head={
        <>
          <Row>
            <Relations {...props} time={!isOnDemand} />
            <span class="v-spacer" />
            <ColourChooser {...props} />
            <GroupMenu {...props} />
          </Row>
          <p class="v-reading">
            <Sentence text={sentence} />
          </p>
        </>
      }
      inspector={selected !== null && <Details {...props} id={selected} />}
      foot={
        <>
          {last > 0 && (
            <label class="v-slider">
              Moment
              <input
                type="range"
                min={-1}
                max={last}
                value={moment ?? -1}
                aria-valuetext={moment === undefined ? "All moments" : momentName(moment)}
                onInput={({ currentTarget }) => goTo(currentTarget.valueAsNumber)}
              />
            </label>
          )}
          {state.kind === "states" ? <Growth {...props} state={state} /> : <Ungrouping {...props} />}
          <span class="v-caption">
            {count}
            <span class="v-hint v-demand">{advice}</span>
          </span>
        </>
      }
      keyed="truths"
      slide={{
        title: <div class="v-heading">{whole.title}</div>,
        sentence,
        caption: count,
        step: (by) => goTo((moment ?? -1) + by),
      }}
    />
  );
}

export function ModelPanel({ store, cast }: Omit<Props, "state">): JSX.Element {
  const state = store.tabs.model.state.value;
  if (!state) return <Blank text="" />;
  const isEmpty = (state.kind === "groups" ? state.partition.blocks : state.vertices).length === 0;
  return isEmpty ? (
    <Blank text="The model has no initial state." />
  ) : (
    <ModelFrame store={store} state={state} cast={cast} />
  );
}
