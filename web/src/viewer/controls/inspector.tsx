// Everything about one state: its variables by agent, and the truth of any subformula there, with a way to ask why.
// biome-ignore-all lint/a11y/useSemanticElements: a fieldset is for form controls alone

import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { AgentInfo, State } from "../../engine/types";
import type { Context, Place, Topic } from "../context";
import { remembers, truthAt } from "../points";
import { including } from "../settings";
import type { ViewerStore } from "../store";
import type { Cast } from "../words/cast";
import { sentenceCase } from "../words/phrases";
import { marksOf } from "../words/states";
import { Action, Chooser, Hint, IconButton, Row, Section, TruthTag } from "./buttons";

interface BoxProps {
  title: string;
  remark?: string;
  onClose?(): void;
  children: ComponentChildren;
}

interface Props extends Pick<BoxProps, "onClose" | "children"> {
  store: ViewerStore;
  cast: Cast;
  place: Place;
  /** The state before it, against which changes are marked. */
  before?: State;
}

export function InspectorBox({ title, remark, onClose, children }: BoxProps): JSX.Element {
  return (
    <div
      class="v-inspector"
      role="group"
      aria-label="Inspector"
      onKeyDown={({ key }) => key === "Escape" && onClose?.()}
    >
      <Row>
        <b>{title}</b>
        <span class="v-hint">{remark}</span>
        {onClose && <IconButton icon="cross" label="Close the inspector" onClick={onClose} />}
      </Row>
      {children}
    </div>
  );
}

function AgentRows({ store, cast, place: { info }, before, agent }: Props & { agent: AgentInfo }): JSX.Element | null {
  const variables = agent.variables.filter((variable) => cast.shows(variable));
  if (variables.length === 0) return null;
  const hider = (name: string): JSX.Element => (
    <td>
      <IconButton
        icon="eye"
        label={`Hide ${name}`}
        onClick={() => store.change({ hidden: including(store.settings.value.hidden, name, true) })}
      />
    </td>
  );
  return (
    <tbody>
      <tr>
        <th scope="rowgroup" colSpan={2}>
          {agent.name}
          {info.red.includes(agent.name) && " (red)"}
        </th>
        {hider(agent.name)}
      </tr>
      {variables.map((variable) => {
        const [was, value] = [before?.[variable], String(info.state[variable])];
        const changed = was !== undefined && String(was) !== value;
        return (
          <tr key={variable} class={changed ? "v-changed" : undefined}>
            <th scope="row">{variable.slice(agent.name.length + 1)}</th>
            <td>
              {changed && <span class="v-hint">{`${was} → `}</span>}
              {changed ? <b>{value}</b> : value}
            </td>
            {hider(variable)}
          </tr>
        );
      })}
    </tbody>
  );
}

function Question({
  store,
  context: { topics, queries, model },
  place,
}: Pick<Props, "store" | "place"> & { context: Context }): JSX.Element {
  const { tab, colour } = store.settings.value;
  const [picked, pick] = useState<string | null>(null);
  const chosen = Math.max(
    0,
    topics.findIndex(({ text }) => text === (picked ?? (tab === "model" ? colour : null))),
  );
  const topic = topics[chosen] as Topic;
  const { state, fair, history } = place.info;
  const [answer, setAnswer] = useState<{ topic: Topic; state: State; truth: boolean | string }>();
  useEffect(() => {
    const isVague = remembers(model) && fair && !history;
    const unknown = isVague ? "That depends on the run that led here." : "Formulae do not range over this state.";
    truthAt(queries, topic.formula, topic.subformula, place.info).then(
      (holds) => setAnswer({ topic, state, truth: holds ?? unknown }),
      (error: Error) => setAnswer({ topic, state, truth: sentenceCase(error.message) }),
    );
  }, [queries, topic, state, history]);
  const truth = answer?.topic === topic && answer.state === state ? answer.truth : "";
  return (
    <Section title="Ask about">
      <Chooser
        label="Subformula to ask about"
        options={topics.map(({ text }) => text)}
        chosen={chosen}
        onChange={(index) => pick(topics[index]?.text ?? null)}
      />
      <div class="v-row v-answer">
        {typeof truth === "string" ? (
          <Hint>{truth}</Hint>
        ) : (
          <>
            <TruthTag holds={truth} where="here" />
            <Action onClick={() => store.explain(topic, place)}>Why?</Action>
          </>
        )}
      </div>
    </Section>
  );
}

export function Inspector(props: Props): JSX.Element {
  const { store, cast, place, onClose, children } = props;
  const { id, info } = place;
  const [context, { tab }] = [store.context.value, store.settings.value];
  const hidden = Object.keys(info.state).filter((variable) => !cast.shows(variable)).length;
  return (
    <InspectorBox
      title={`State ${id}`}
      remark={[...marksOf(info), ...(info.history ? [`time ${info.history.time}`] : [])].join(" · ")}
      onClose={onClose}
    >
      <Row>
        {info.propositions.map((name) => (
          <code class="chip" key={name}>
            {name}
          </code>
        ))}
        {info.propositions.length === 0 && <Hint>No proposition holds.</Hint>}
      </Row>
      {children}
      {context && context.topics.length > 0 && <Question store={store} context={context} place={place} />}
      <table class="v-variables" aria-label="Variables">
        {cast.model.agents.map((agent) => (
          <AgentRows key={agent.name} {...props} agent={agent} />
        ))}
      </table>
      <Row>
        {hidden > 0 && <Action onClick={() => store.change({ hidden: [] })}>Show {hidden} hidden</Action>}
        {tab !== "model" && <Action onClick={() => store.explore(info)}>Show in the model</Action>}
        {tab !== "simulator" && <Action onClick={() => store.simulate(info)}>Simulate from here</Action>}
      </Row>
    </InspectorBox>
  );
}
