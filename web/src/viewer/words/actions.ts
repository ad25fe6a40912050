// What is written on an edge. All the joint actions between two states are merged, and of them only what matters is
// said: the choices of agents who had one, and whose choice made a difference.

import type { Actions, AgentActions } from "../../engine/types";
import { groupBy } from "../group-by";
import type { GraphEdge } from "../picture/graph";
import { type Cast, ENVIRONMENT } from "./cast";
import { andMore, plural, together } from "./phrases";

/** The most lines of a label, and the most actions named on one. */
const MOST = { lines: 3, options: 2 };
/** In characters: a terse label longer than this has an action on each line. */
const TERSE_LINE = 14;
/** The most joint actions that a description spells out. */
const MOST_DESCRIBED = 12;
/** Names that modellers give to doing nothing. They only ever shorten a label. */
const RESTING = /^(none|nothing|no_?op|nop|null|idle|wait|skip|rest|stay|eps|epsilon|lambda)$/i;

/** What some agents do, where each may be doing any of several things. */
type Move = [agent: string, action: string][];

export function inFull(actions: Actions, cast: Cast): string {
  return Object.entries(actions)
    .flatMap(([agent, action]) => (cast.shows(agent) ? `${agent}: ${action}` : []))
    .join(", ");
}

function projected(joint: readonly Actions[], agents: readonly string[]): Actions[] {
  const parts = joint.map((actions) => Object.fromEntries(agents.map((agent) => [agent, actions[agent] ?? ""])));
  return [...new Map(parts.map((part) => [JSON.stringify(part), part])).values()];
}

function optionsOf(joint: readonly Actions[], agent: string): string[] {
  return [...new Set(joint.map((actions) => actions[agent] ?? ""))];
}

/** Whether every combination of the agents' actions is among them. */
function isProduct(joint: readonly Actions[], agents: readonly string[]): boolean {
  return (
    agents.reduce((product, agent) => product * optionsOf(joint, agent).length, 1) === projected(joint, agents).length
  );
}

function alternatives(taken: string[], enabled: readonly string[]): string {
  const spurned = enabled.filter((action) => !taken.includes(action));
  if (taken.length > MOST.options && spurned.length === 1) return `not ${spurned[0]}`;
  return taken.length > MOST.options ? plural(taken.length, "action") : taken.join(" | ");
}

/**
 * A line for each agent, with what most of them do said once. The Environment goes unnamed, as on its variables.
 * `unsaid` is what the agents outside the move do.
 */
function named(move: Move, unsaid: Move): string[] {
  const [most, second] = [...groupBy(move, ([, action]) => action)].sort(([, a], [, b]) => b.length - a.length);
  const crowd = most && move.length > 2 && most[1].length > (second?.[1].length ?? 1) ? most[0] : undefined;
  const lines = move
    .filter(([, action]) => action !== crowd)
    .map(([agent, action]) => (agent === ENVIRONMENT ? action : `${agent}: ${action}`));
  if (most && crowd !== undefined) {
    const members = most[1].map(([agent]) => agent);
    const some = members.length > MOST.lines ? plural(members.length, "agent") : members.join(", ");
    const isTheRest = unsaid.every(([agent, action]) => agent === ENVIRONMENT || action === crowd);
    const theRest = lines.length > 0 ? "others" : "all";
    lines.push(`${isTheRest ? theRest : some}: ${crowd}`);
  }
  return andMore(lines, MOST.lines);
}

function terse(move: Move): string[] {
  const active = move.filter(([, action]) => !RESTING.test(action));
  const all = (move.length > 2 && active.length > 0 ? active : move).map(([, action]) => action);
  const actions = all.length > 2 ? [...new Set(all)] : all;
  if (actions.length > MOST.lines) return [plural(all.length, "action")];
  return actions.join(", ").length > TERSE_LINE ? actions : [actions.join(", ")];
}

/** Ways to put `joint` into words, the fullest first. `enabled` is what each agent could do, where that is known. */
export function wordings(joint: readonly Actions[], cast: Cast, enabled: readonly AgentActions[] = []): string[][] {
  const could = (agent: string): string[] => enabled.find((entry) => entry.agent === agent)?.actions ?? [];
  const actors = Object.keys(joint[0] ?? {}).filter((agent) => !cast.idle.has(agent));
  const choosers = actors.filter((agent) => could(agent).length > 1);
  const isActive = (agent: string): boolean => optionsOf(joint, agent).some((action) => !RESTING.test(action));
  let agents = choosers.length > 0 ? choosers : actors.filter(isActive);
  for (const agent of choosers) {
    const rest = agents.filter((other) => other !== agent);
    const isFree = projected(joint, agents).length === projected(joint, rest).length * could(agent).length;
    if (isFree) agents = rest;
  }
  if (agents.length === 0) return choosers.length > 0 ? [["any action"], ["any"]] : [];
  // Only now, or a step that a hidden agent decides would seem to be open to any action.
  agents = agents.filter((agent) => cast.shows(agent));
  if (agents.length === 0) return [];
  if (isProduct(joint, agents)) {
    const moveOf = (some: string[]): Move =>
      some.map((agent) => [agent, alternatives(optionsOf(joint, agent), could(agent))]);
    const move = moveOf(agents);
    return [named(move, moveOf(actors.filter((agent) => !agents.includes(agent)))), terse(move)];
  }
  const tuples = projected(joint, agents).map((actions) => Object.values(actions).join(", "));
  const count = [plural(tuples.length, "way")];
  const [first, ...others] = tuples;
  return tuples.length > MOST.lines || agents.length > MOST.lines
    ? [count]
    : [[`${agents.join(", ")}:`, first ?? "", ...others.map((tuple) => `or ${tuple}`)], count];
}

/** A joint action on one line. */
export function summary(actions: Actions, cast: Cast, enabled?: readonly AgentActions[]): string {
  return wordings([actions], cast, enabled)[0]?.join(", ") ?? "";
}

/** One arrow for all the joint actions between two states. `partial` says that there may be others. */
export function stepEdge(
  [from, to]: [number, number],
  joint: readonly Actions[],
  cast: Cast,
  enabled?: readonly AgentActions[],
  partial = false,
): GraphEdge {
  const agents = Object.keys(joint[0] ?? {}).filter((agent) => cast.shows(agent));
  const merged = Object.fromEntries(agents.map((agent) => [agent, optionsOf(joint, agent).join(" | ")]));
  const each = (isProduct(joint, agents) ? [merged] : projected(joint, agents)).map((actions) => inFull(actions, cast));
  const rest = each.length > MOST_DESCRIBED ? [plural(each.length - MOST_DESCRIBED, "other")] : [];
  const description = [...each.slice(0, MOST_DESCRIBED), ...rest, ...(partial ? ["perhaps others"] : [])]
    .filter(Boolean)
    .join("; or ");
  // Of some of the actions, one cannot say which matter.
  return { from, to, kind: "step", labels: partial ? [] : wordings(joint, cast, enabled), description };
}

/** As the step that closes a loop. */
export function forEver(edge: GraphEdge): GraphEdge {
  return { ...edge, labels: [...edge.labels.map((lines) => [...lines, "for ever"]), ["for ever"]] };
}

/** `agents` pool their views. With none, the link leads to any state at all. */
export function doubtEdge([from, to]: [number, number], agents: readonly string[], cast: Cast): GraphEdge {
  const [first] = agents;
  if (first === undefined) return { from, to, kind: "doubt", labels: [["elsewhere"]], description: "elsewhere" };
  const who = agents.length > MOST.lines ? [plural(agents.length, "agent")] : [agents.join(", ")];
  return {
    from,
    to,
    kind: "doubt",
    labels: [agents.length > 1 ? [...who, "together"] : [first]],
    description: together(agents),
    pen: cast.pen(first),
  };
}
