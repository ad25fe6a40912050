// The strategies of strategy logic as their tables show them: a line for each class of views.

import type { Evidence, Play, State, StrategyRow, StrategyTable } from "../../engine/types";
import { groupBy } from "../group-by";
import type { Cast } from "../words/cast";
import { FEW, stateKey } from "../words/states";
import { playLeft, statesOf } from "./plays";

/** Views in which a strategy must take one action. */
export interface Line {
  /** One of them, by which a pick names them all. */
  situation: State;
  /** Each whole, in words, but for those that the state which leads the line gives. */
  views: string[];
  /** Whether the first of `nodes` leads the line, rather than being an example of it. */
  isByState: boolean;
  /** The model's face for that state, where it stands for a long view. */
  face?: string[];
  /** Whether it stands for all the views of its table. */
  isEverywhere?: boolean;
  /** The states in which a play that is drawn follows this line. */
  nodes: number[];
  action: string;
  options: string[];
  /** For a deviation, the other action that the strategy which it leaves takes here. */
  instead?: string;
}

export interface Strategy {
  /** Tells it from the others, and stays the same when another action is picked. */
  key: string;
  variable: string;
  agents: string[];
  /** The state at which it is chosen, where its variable has strategies from several. */
  from?: number;
  /** Whether it is one tried of many, so that the user may pick its actions. */
  isPickable: boolean;
  /** Whether a play deviates to it. */
  isDeviation: boolean;
  lines: Line[];
  /** How many of them are shown before the rest are unfolded. */
  unfolded: number;
  truncated: boolean;
}

/** Nobody reads further, and the command prints them all. */
export const MOST_ROWS = 400;
/** A longer table is folded, after the lines that the plays follow or that differ. */
const MOST_IN_VIEW = 8;
/** A view of more variables is easier to know by a state in which it is seen. */
const MOST_SPELT = 4;
const NO_BREAK = "\u00a0";

function moveOf({ actions }: StrategyRow): [agent: string, action: string] {
  return Object.entries(actions)[0] ?? ["", ""];
}

function viewKey(row: StrategyRow): string {
  return `${moveOf(row)[0]} ${stateKey(row.situation)}`;
}

/** By agent, the table that it leaves for the one at `index`. */
function tablesLeft(evidence: Evidence, index: number): Map<string, StrategyTable> {
  const left = new Map<string, StrategyTable>();
  for (const play of evidence.plays ?? []) {
    const { profile, deviation } = play;
    for (const { agent } of profile.filter(({ strategy }) => strategy === index)) {
      const former = playLeft(evidence, play)?.profile.find((following) => following.agent === agent);
      const table = former && evidence.strategies[former.strategy];
      if (table && deviation?.agents.includes(agent)) left.set(agent, table);
    }
  }
  return left;
}

/** The agents that have one view in all the tables, which needs no telling from another. */
function withOneView({ strategies }: Evidence): Set<string> {
  const rows = strategies.flatMap(({ variable, rows }) => (variable ? rows : []));
  const byAgent = [...groupBy(rows, (row) => moveOf(row)[0])];
  return new Set(byAgent.filter(([, own]) => new Set(own.map(viewKey)).size === 1).map(([agent]) => agent));
}

function linesOf(evidence: Evidence, index: number, oneView: ReadonlySet<string>, cast: Cast): Line[] {
  const { rows, agents } = evidence.strategies[index] as StrategyTable;
  const left = tablesLeft(evidence, index);
  const isFollowed = ({ profile }: Play): boolean => profile.some(({ strategy }) => strategy === index);
  const met = new Set(evidence.plays?.filter(isFollowed).flatMap((play) => statesOf(evidence, play)));
  const isSeenAt = ({ situation }: StrategyRow, id: number): boolean =>
    Object.entries(situation).every(([name, value]) => evidence.nodes[id]?.state[name] === value);
  // Whole, whatever is hidden: a table lists only some views, so a part of one would also match others.
  const inWords = (row: StrategyRow): string[] => {
    const [agent] = moveOf(row);
    const seen = Object.keys(row.situation)
      .map((name) => cast.assignment(row.situation, name).replaceAll(" ", NO_BREAK))
      .join(", ");
    return seen === "" ? [] : [agents.length > 1 ? `${agent} sees ${seen}` : seen];
  };
  const formerRows = new Map(
    [...left].flatMap(([agent, { rows }]) =>
      rows.filter((row) => moveOf(row)[0] === agent).map((row) => [viewKey(row), row] as const),
    ),
  );
  const formerAction = (row: StrategyRow): string | undefined => {
    const [agent] = moveOf(row);
    const table = left.get(agent);
    const same = formerRows.get(viewKey(row));
    // In a view that it does not list, a table takes the first action.
    return same ? moveOf(same)[1] : table && !table.truncated ? row.options?.[0] : undefined;
  };
  return [...groupBy(rows, (row) => row.class).values()].map((alike): Line => {
    const first = alike[0] as StrategyRow;
    const [agent, action] = moveOf(first);
    const nodes = [...met].filter((id) => alike.some((row) => isSeenAt(row, id)));
    const [node] = nodes;
    const isLong = Object.keys(first.situation).length > MOST_SPELT;
    const isByState = node !== undefined && (isLong || oneView.has(agent));
    return {
      situation: first.situation,
      views: [...new Set(alike.filter((row) => !(isByState && isSeenAt(row, node))).flatMap(inWords))],
      isByState,
      face: isByState && isLong && !cast.plain ? evidence.nodes[node]?.face : undefined,
      nodes,
      action,
      options: first.options ?? [action],
      instead: alike.map(formerAction).find((former) => former !== undefined && former !== action),
    };
  });
}

function folded(all: Line[]): Pick<Strategy, "lines" | "unfolded"> {
  if (all.length <= MOST_IN_VIEW) return { lines: all, unfolded: all.length };
  const followed = all
    .filter(({ nodes }) => nodes.length > 0)
    .sort((a, b) => Math.min(...a.nodes) - Math.min(...b.nodes));
  const others = all.filter(({ nodes }) => nodes.length === 0);
  const differing = others.filter(({ instead }) => instead);
  return {
    lines: [...followed, ...differing, ...others.filter(({ instead }) => !instead)].slice(0, MOST_ROWS),
    unfolded: Math.max(1, followed.length, Math.min(followed.length + differing.length, MOST_IN_VIEW)),
  };
}

/** Lines that all say the same, as one. */
function merged(lines: Line[]): Line[] {
  const [first] = lines;
  if (!first || lines.length <= FEW || lines.some(({ action, instead }) => instead || action !== first.action))
    return lines;
  return [
    {
      ...first,
      views: [],
      isByState: false,
      face: undefined,
      isEverywhere: true,
      nodes: lines.flatMap(({ nodes }) => nodes),
    },
  ];
}

function isInstance({ nodes }: Evidence, { claim }: StrategyTable): boolean {
  const claims = (claim && nodes[claim.node]?.claims) ?? [];
  return claims.some(({ subformula, proof }) => subformula === claim?.subformula && proof === "instance");
}

/** Whether the evidence tries one strategy of many. */
export function triesOne(evidence: Evidence): boolean {
  return evidence.strategies.some((table) => table.rows.length > 0 && isInstance(evidence, table));
}

/** Those that plays give a choice. */
export function strategiesOf(evidence: Evidence, cast: Cast): Strategy[] {
  const oneView = withOneView(evidence);
  return evidence.strategies.flatMap((table, index) => {
    const { variable, agents, rows, claim, truncated } = table;
    if (variable === undefined || rows.length === 0) return [];
    const [isPickable, all] = [isInstance(evidence, table), linesOf(evidence, index, oneView, cast)];
    const lines = isPickable ? all : merged(all);
    const hasNamesake = evidence.strategies.some(
      (other) => other.variable === variable && other.rows.length > 0 && other.claim?.node !== claim?.node,
    );
    return {
      from: hasNamesake ? claim?.node : undefined,
      key: `${claim?.subformula} ${claim?.node}`,
      variable,
      agents,
      isPickable,
      isDeviation: tablesLeft(evidence, index).size > 0,
      ...folded(lines),
      truncated: truncated || lines.length > MOST_ROWS,
    };
  });
}
