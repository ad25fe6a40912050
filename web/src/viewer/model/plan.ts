// What the model tab shows: the user's choices, and the viewer's own wherever the user has made none.

import { type Context, propositionsOf } from "../context";
import { knowersIn } from "../evidence/operators";
import type { Settings } from "../settings";
import { observers } from "../words/cast";
import { SMALL } from "./region";

export interface Plan {
  /** The variables and propositions that states are grouped by; none where single states are drawn. */
  groups: string[];
  /** Those whose doubts are drawn. */
  agents: string[];
}

/** More agents' doubts than these cannot be told apart at a glance. Between groups, nearly all pairs have some. */
const MOST_AGENTS = { states: 4, groups: 1 };
/** Four propositions make at most sixteen groups. */
const GROUPED_BY = 4;

function isSmall({ counts }: Context): boolean {
  return counts !== null && counts.reachable <= SMALL;
}

export function opensOnKnowledge(context: Context): boolean {
  return isSmall(context) && context.knowers.length > 0 && context.warning === null;
}

/** What states can be grouped by. */
export function groupKeys({ model }: Context): string[] {
  return [...model.propositions, ...model.agents.flatMap(({ variables }) => variables)];
}

function usualGroups(context: Context): string[] {
  // What a formula names last is mostly its goal, which comes true as time goes on.
  const propositions = [...new Set([...propositionsOf(context).reverse(), ...context.model.propositions])];
  return propositions.length > 0 ? propositions.slice(0, GROUPED_BY) : groupKeys(context).slice(0, 1);
}

export function planOf(context: Context, settings: Settings): Plan {
  const keys = groupKeys(context);
  const groups = (settings.groups ?? (isSmall(context) ? [] : usualGroups(context))).filter((key) =>
    keys.includes(key),
  );
  const usual =
    groups.length > 0
      ? [...knowersIn(context.subformulae), ...context.knowers].slice(0, MOST_AGENTS.groups)
      : context.knowers.slice(0, MOST_AGENTS.states);
  return { groups, agents: observers(context.model).filter((agent) => (settings.agents ?? usual).includes(agent)) };
}
