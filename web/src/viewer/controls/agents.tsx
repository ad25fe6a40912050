// The controls that choose whose doubts are drawn.

import type { JSX } from "preact";
import { Sample } from "../canvas/key";
import { lineSample } from "../picture/key";
import type { Cast } from "../words/cast";
import { Chooser, Toggle } from "./buttons";

interface AgentToggleProps {
  agent: string;
  cast: Cast;
  on: boolean;
  title: string;
  onChange(on: boolean): void;
}

export function AgentToggle({ agent, cast, ...toggle }: AgentToggleProps): JSX.Element {
  return (
    <Toggle {...toggle}>
      <Sample shapes={lineSample({ kind: "doubt", pen: cast.pen(agent) })} />
      {agent}
    </Toggle>
  );
}

/** Offers the agents that have no toggle. */
export function AnotherAgent({
  agents,
  onPick,
}: {
  agents: string[];
  onPick(agent: string): void;
}): JSX.Element | null {
  if (agents.length === 0) return null;
  const pick = (index: number): void => {
    const agent = agents[index - 1];
    if (agent !== undefined) onPick(agent);
  };
  return <Chooser label="Another agent" options={["More…", ...agents]} chosen={0} onChange={pick} />;
}
