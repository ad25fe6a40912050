// The simulator's side column: what can happen next, and what each agent considers possible.
// biome-ignore-all lint/a11y/useSemanticElements: a fieldset is for form controls alone

import type { JSX } from "preact";
import type { StateInfo, StatePage, Step } from "../../engine/types";
import { AgentToggle, AnotherAgent } from "../controls/agents";
import { Hint, Row, Section, Toggle } from "../controls/buttons";
import { remembers } from "../points";
import { inFull, summary } from "../words/actions";
import type { Cast } from "../words/cast";
import { amount, plural } from "../words/phrases";
import { stateKey } from "../words/states";
import type { Prospects } from "./run";
import type { Simulation, SimulatorTab } from "./tab";

/** The changes that an outcome lists, and the propositions that a belief does. */
const MOST = { changes: 4, propositions: 10 };

interface Props {
  tab: SimulatorTab;
  state: Simulation;
  ahead: Prospects;
  cast: Cast;
}

function effect(here: StateInfo, { to }: Step, cast: Cast): string {
  const changes = cast.differing([here.state, to.state]).map((variable) => cast.assignment(to.state, variable));
  const shown =
    changes.length > MOST.changes + 1
      ? [...changes.slice(0, MOST.changes), `+${changes.length - MOST.changes} more`]
      : changes;
  return shown.join(", ") || (stateKey(to.state) === stateKey(here.state) ? "no change" : "hidden changes");
}

export function NextSteps({
  tab,
  state: { chosen },
  ahead: { enabled, steps },
  cast,
  here,
}: Props & { here: StateInfo }): JSX.Element {
  if (here.deadlock) {
    return (
      <Section title="Next step">
        <Hint>This is a deadlock: no step is possible.</Hint>
      </Section>
    );
  }
  const pick = (agent: string, action: string | null): void => {
    const { [agent]: _, ...others } = chosen;
    tab.adjust({ chosen: action === null ? others : { ...others, [agent]: action } });
  };
  const rest = BigInt(steps.total) - BigInt(steps.steps.length);
  return (
    <Section title="Next step">
      {enabled
        .filter(({ actions }) => actions.length > 1)
        .map(({ agent, actions }) => (
          <div class="v-row" role="group" aria-label={`Action of ${agent}`} key={agent}>
            <span class="v-hint">{agent}</span>
            {actions.map((name) => (
              <Toggle key={name} on={name === chosen[agent]} onChange={(on) => pick(agent, on ? name : null)}>
                <code>{name}</code>
              </Toggle>
            ))}
          </div>
        ))}
      {steps.steps.map((step, place) => (
        <button
          type="button"
          class="v-outcome"
          title={inFull(step.actions, cast)}
          onClick={() => tab.take(step)}
          key={place}
        >
          <b>{summary(step.actions, cast, enabled) || "Step"}</b>
          <span>→ {effect(here, step, cast)}</span>
        </button>
      ))}
      {rest > 0n && <Hint>{amount(rest)} more: choose actions to narrow them down, or step at random.</Hint>}
      {steps.steps.length === 0 && <Hint>These actions lead to no state.</Hint>}
    </Section>
  );
}

/** A sample can show doubt, but only the whole set can show knowledge. */
function Beliefs({ page: { total, states }, cast }: { page: StatePage; cast: Cast }): JSX.Element {
  const count = (name: string): number => states.filter((info) => info.propositions.includes(name)).length;
  const { propositions } = cast.model;
  const isWhole = total === String(states.length) && states.length > 0;
  const known = propositions.flatMap((name) => (count(name) === states.length ? name : count(name) ? [] : `!${name}`));
  const doubted = propositions.filter((name) => count(name) > 0 && count(name) < states.length);
  const line = (lead: string, names: string[]): JSX.Element | false =>
    names.length > 0 && (
      <Hint>
        {lead} <code>{names.slice(0, MOST.propositions).join(", ")}</code>
        {names.length > MOST.propositions && " and more"}
      </Hint>
    );
  return (
    <>
      {isWhole && line("Knows", known)}
      {line(isWhole ? "Unsure of" : "Unsure of at least", doubted)}
    </>
  );
}

export function Possibilities({
  tab,
  state: { watched, believers, visits },
  ahead: { possible },
  cast,
}: Props): JSX.Element {
  if (!visits.at(-1)?.to.fair) {
    return (
      <Section title="Considered possible now">
        <Hint>No fair path passes through this state, so knowledge is not defined here.</Hint>
      </Section>
    );
  }
  const unlisted = believers.filter((agent) => !possible.has(agent));
  return (
    <Section title={remembers(cast.model) ? "Possible, given this run" : "Considered possible now"}>
      {[...possible].map(([agent, page]) => (
        <div class="v-belief" key={agent}>
          <Row>
            <AgentToggle
              agent={agent}
              cast={cast}
              on={agent === watched}
              title={`Draw the states that ${agent} considers possible`}
              onChange={(on) => tab.adjust({ watched: on ? agent : null })}
            />
            <span>
              {page.earlier.length > 0 && (
                <span class="v-hint" title="How many it was at the moments before">
                  {page.earlier.length < visits.length - 1 && "… → "}
                  {page.earlier.map((count) => `${amount(count)} → `)}
                </span>
              )}
              {plural(page.total, "state")}
            </span>
          </Row>
          {(agent === watched || page.total === String(page.states.length)) && <Beliefs page={page} cast={cast} />}
        </div>
      ))}
      <AnotherAgent agents={unlisted} onPick={(agent) => tab.adjust({ watched: agent })} />
    </Section>
  );
}
