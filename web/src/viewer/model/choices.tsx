// The model tab's controls: which relations are drawn, what colours the states, and what groups them.

import type { JSX } from "preact";
import { DropDown } from "../../ui/drop-down";
import { Icon } from "../../ui/icon";
import { Sample } from "../canvas/key";
import { AgentToggle, AnotherAgent } from "../controls/agents";
import { Action, Chooser, Hint, Tick, Toggle } from "../controls/buttons";
import { lineSample } from "../picture/key";
import { including } from "../settings";
import type { ViewerStore } from "../store";
import { type Cast, ENVIRONMENT } from "../words/cast";
import { groupKeys } from "./plan";
import type { Groups, States } from "./tab";

/** Agents get a button each up to this many; of more, the first few do. */
const BUTTONS = { all: 5, first: 3 };

interface Props {
  store: ViewerStore;
  state: States | Groups;
  cast: Cast;
}

/** `time` is whether every step is drawn now. */
export function Relations({ store, state, cast, time }: Props & { time: boolean }): JSX.Element {
  const { agents } = state.plan;
  const offered = cast.observers.filter((agent) => cast.shows(agent) || agents.includes(agent));
  const hasButton = (agent: string, place: number): boolean =>
    agents.includes(agent) || (agent !== ENVIRONMENT && (offered.length <= BUTTONS.all || place < BUTTONS.first));
  const others = offered.filter((agent, place) => !hasButton(agent, place));
  const draw = (agent: string, on: boolean): void => store.change({ agents: including(agents, agent, on) });
  return (
    <>
      <Toggle on={time} title="Draw every step" onChange={(on) => store.change({ time: on })}>
        <Sample shapes={lineSample({ kind: "step" })} />
        Steps
      </Toggle>
      {offered.filter(hasButton).map((agent) => (
        <AgentToggle
          key={agent}
          agent={agent}
          cast={cast}
          on={agents.includes(agent)}
          title={`Join the states that ${agent} cannot tell apart`}
          onChange={(on) => draw(agent, on)}
        />
      ))}
      <AnotherAgent agents={others} onPick={(agent) => draw(agent, true)} />
    </>
  );
}

export function ColourChooser({ store, state }: Props): JSX.Element {
  const { topics } = state.context;
  const chosen = topics.findIndex(({ text }) => text === store.settings.value.colour) + 1;
  const options = ["Colour by…", ...topics.map(({ text }) => text)];
  return (
    <Chooser
      label="Colour by"
      options={options}
      chosen={chosen}
      onChange={(index) => store.change({ colour: topics[index - 1]?.text ?? null })}
    />
  );
}

export function GroupMenu({ store, state, cast }: Props): JSX.Element {
  const groups = store.settings.value.groups ?? state.plan.groups;
  const face = (
    <>
      <Icon name="grid" />
      Group by{groups.length > 0 && ` ${groups.length}`}
    </>
  );
  return (
    <DropDown label="Group by" class="control small" kind="v-menu" face={face}>
      {() => (
        <>
          <Hint>States that agree on all that is ticked become one group.</Hint>
          <Action enabled={groups.length > 0} onClick={() => store.change({ groups: [] })}>
            Show single states
          </Action>
          {groupKeys(state.context).map((key) => (
            <Tick
              key={key}
              name={key}
              on={groups.includes(key)}
              onChange={(on) => store.change({ groups: including(groups, key, on) })}
            >
              <code>{cast.short(key)}</code>
            </Tick>
          ))}
        </>
      )}
    </DropDown>
  );
}
