// The menu that hides agents and variables.

import type { JSX } from "preact";
import { DropDown } from "../../ui/drop-down";
import { Icon } from "../../ui/icon";
import { including } from "../settings";
import type { ViewerStore } from "../store";
import { Hint, Tick } from "./buttons";

export function HidingMenu({ store }: { store: ViewerStore }): JSX.Element {
  const { hidden, plain } = store.settings.value;
  const agents = (store.context.value?.model.agents ?? []).filter(
    ({ variables, actions }) => variables.length + actions.length > 0,
  );
  const count = agents
    .flatMap(({ name, variables }) => [name, ...variables])
    .filter((name) => hidden.includes(name)).length;
  const label = count > 0 ? `${count} hidden` : "Hide";
  const tick = (name: string, agent: string): JSX.Element => {
    const disabled = name !== agent && hidden.includes(agent);
    const onChange = (on: boolean): void => store.change({ hidden: including(hidden, name, !on) });
    return (
      <Tick
        key={name}
        name={name}
        on={!hidden.includes(name) && !disabled}
        disabled={disabled}
        nested={name !== agent}
        onChange={onChange}
      >
        {name === agent ? <b>{name}</b> : <code>{name.slice(agent.length + 1)}</code>}
      </Tick>
    );
  };
  const face = (
    <>
      <Icon name="eye" />
      <span class={count > 0 ? "" : "v-optional"}>{label}</span>
    </>
  );
  const hasFaces = plain || store.scene.value?.graph.nodes[0]?.templated;
  return (
    <DropDown label={label} class="control small quiet" kind="v-menu" face={face}>
      {() => (
        <>
          <Hint>{agents.length > 0 ? "Untick to leave out of labels." : "There is no model yet."}</Hint>
          {hasFaces && (
            <Tick name="The model's own faces" on={!plain} onChange={(on) => store.change({ plain: !on })}>
              The model's own faces
            </Tick>
          )}
          {agents.flatMap(({ name, variables }) => [name, ...variables].map((each) => tick(each, name)))}
        </>
      )}
    </DropDown>
  );
}
