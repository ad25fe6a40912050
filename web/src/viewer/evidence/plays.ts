// What the viewer asks about the plays of strategy logic, and what it calls them.

import type { Deviation, Edge, Evidence, Play, Subformula } from "../../engine/types";
import { listed } from "../words/phrases";

export function stepsOf({ edges }: Evidence, play: Play): Edge[] {
  return play.edges.flatMap((index) => edges[index] ?? []);
}

/** In order, each once. */
export function statesOf(evidence: Evidence, play: Play): number[] {
  return [...new Set([play.claim.node, ...stepsOf(evidence, play).map(({ to }) => to)])];
}

/** The play that a deviation leaves. */
export function playLeft({ plays }: Evidence, { deviation }: Play): Play | undefined {
  return deviation ? plays?.[deviation.from] : undefined;
}

/** After how many steps a deviation first takes another joint action than the play that it leaves; -1 if it never does. */
export function partingOf(evidence: Evidence, play: Play): number {
  const left = playLeft(evidence, play);
  const others = left ? stepsOf(evidence, left) : [];
  return stepsOf(evidence, play).findIndex(
    ({ actions }, time) => others[time] && JSON.stringify(actions) !== JSON.stringify(others[time].actions),
  );
}

/** The variables of the strategies that `agents` follow in a play. */
export function followedBy({ strategies }: Evidence, { profile }: Play, agents: readonly string[]): string[] {
  const own = profile.filter(({ agent }) => agents.includes(agent));
  return [...new Set(own.flatMap(({ strategy }) => strategies[strategy]?.variable ?? []))];
}

/** The first play, deviations aside, that takes every step of this one: itself, unless it is the end of an earlier one. */
function wholeOf(evidence: Evidence, play: Play): Play {
  const steps = stepsOf(evidence, play);
  const endsIn = (other: Play): boolean =>
    !other.deviation &&
    other.claim.node !== play.claim.node &&
    statesOf(evidence, other).includes(play.claim.node) &&
    steps.every(({ from, to }) => stepsOf(evidence, other).some((step) => step.from === from && step.to === to));
  return evidence.plays?.find((other) => other === play || endsIn(other)) ?? play;
}

/** Such as "The play" or "Bob's deviation". */
export function nameOfPlay(evidence: Evidence, play: Play): string {
  const agents = play.deviation?.agents;
  if (agents) return agents.length === 1 ? `${agents[0]}'s deviation` : `Deviation of ${listed(agents)}`;
  const plays = (evidence.plays ?? []).filter(({ deviation }) => !deviation);
  const wholes = [...new Set(plays.map((other) => wholeOf(evidence, other)))];
  return wholes.length > 1 ? `Play ${wholes.indexOf(wholeOf(evidence, play)) + 1}` : "The play";
}

/** By state, the name of the first play that comes to it, where there are several to tell apart. */
export function playsByState(evidence: Evidence): Map<number, string> {
  const { plays = [] } = evidence;
  const named = plays.flatMap((play) => {
    const name = nameOfPlay(evidence, play);
    return statesOf(evidence, play)
      .slice(1)
      .map((id) => [id, name] as const);
  });
  return new Map(plays.length > 1 ? named.reverse() : []);
}

/** The name of the first play that takes a step, where there are several to tell apart. */
export function playAlong(evidence: Evidence, { from, to }: Edge): string | undefined {
  const { plays = [] } = evidence;
  const play = plays.find((play) => stepsOf(evidence, play).some((step) => step.from === from && step.to === to));
  return play && plays.length > 1 ? nameOfPlay(evidence, play) : undefined;
}

/** The subformulae of a deviation's goal, each with whether the goal asks for it to hold or to fail. */
function partsOfGoal({ subformulae }: Evidence, { subformula }: Deviation): [part: Subformula, isWanted: boolean][] {
  const goal = subformulae[subformula];
  const parts: [Subformula, boolean][] = goal ? [[goal, true]] : [];
  for (const [{ kind, operands }, isWanted] of parts) {
    for (const [place, id] of operands.entries()) {
      const isNegated = kind === "not" || (kind === "implies" && place === 0);
      if (subformulae[id]) parts.push([subformulae[id], isWanted !== isNegated]);
    }
  }
  return parts;
}

/** The propositions that a deviation gains and that its goal asks for. */
export function gainsOf(evidence: Evidence, deviation: Deviation): string[] {
  const parts = partsOfGoal(evidence, deviation);
  return deviation.gained.filter((name) => parts.some(([{ text }, isWanted]) => isWanted && text === name));
}

/** The texts of what those who deviate want to fail, as `G !p` wants of `p`. */
export function shunned(evidence: Evidence): Set<string> {
  const parts = (evidence.plays ?? []).flatMap(({ deviation }) => (deviation ? partsOfGoal(evidence, deviation) : []));
  return new Set(parts.filter(([, isWanted]) => !isWanted).map(([{ text }]) => text));
}

/** The states at which a deviation reaches what the play that it leaves does not. */
export function goalsReached({ plays = [], nodes, edges }: Evidence): number[] {
  return plays.flatMap(({ claim: start, deviation }) => {
    const claim = nodes[start.node]?.claims.find(({ subformula }) => subformula === deviation?.subformula);
    const isGained = claim?.holds && claim.proof === "path" && deviation?.held === false;
    return isGained ? (edges[claim.edges.at(-1) ?? -1]?.to ?? []) : [];
  });
}
