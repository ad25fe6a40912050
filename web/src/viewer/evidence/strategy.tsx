// Strategies as tables, whose rows light up the states in which they apply, and are lit by them.
// biome-ignore-all lint/a11y/useSemanticElements: a fieldset is for form controls alone
// biome-ignore-all lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Evidence, Node, StrategyRow, StrategyTable } from "../../engine/types";
import type { Pointing } from "../canvas/pointing";
import { Hint, Link } from "../controls/buttons";
import { groupBy } from "../group-by";
import type { Cast } from "../words/cast";
import { listed, plural } from "../words/phrases";
import { FEW, identifying, stateKey } from "../words/states";
import type { Trace } from "../words/trace";
import { MOST_ROWS, strategiesOf } from "./profile";
import { type Picking, ProfileTable } from "./profile-table";
import { StrategyLine } from "./strategy-line";

interface Row {
  row: StrategyRow;
  /** The states in which it applies. */
  nodes: Node[];
}

type Column = [heading: string, cell: (row: Row) => ComponentChildren];

function situationColumns(rows: readonly Row[], byView: boolean, cast: Cast): Column[] {
  const situations = rows.map(({ row }) => row.situation);
  const differing = cast.differing(situations);
  if (!byView && !cast.plain && rows.every(({ nodes }) => nodes[0]?.face)) {
    return [["Where", ({ nodes }) => <pre>{nodes[0]?.face?.join("\n")}</pre>]];
  }
  // A row about a whole state has its number, and needs only enough to recognise it by.
  const variables = byView ? differing : (identifying(situations, differing, FEW) ?? []);
  const lines = ({ row }: Row): ComponentChildren =>
    variables.map((name) => <div key={name}>{cast.assignment(row.situation, name)}</div>);
  if (variables.length > 1) return [[byView ? "Sees" : "Where", lines]];
  return variables.map((name) => [cast.short(name), ({ row }) => String(row.situation[name])]);
}

function columns(rows: readonly Row[], byView: boolean, cast: Cast): Column[] {
  const moves = (field: "against" | "actions"): Column[] => {
    const agents = Object.keys(rows[0]?.row[field] ?? {}).filter((agent) => !cast.idle.has(agent));
    const who = agents.length === 1 ? `${agents[0]} plays` : field === "against" ? "they play" : "They play";
    const cell = ({ row }: Row): ComponentChildren =>
      agents.map((agent) => (
        <div key={agent}>
          {agents.length > 1 && `${agent}: `}
          {field === "actions" ? <b>{row.actions[agent]}</b> : row.against?.[agent]}
        </div>
      ));
    return agents.length > 0 ? [[field === "against" ? `If ${who}` : who, cell]] : [];
  };
  const bySituation = groupBy(rows, ({ row }) => stateKey(row.situation));
  const remembers = [...bySituation.values()].some((same) => same.some(({ row }) => row.phase !== same[0]?.row.phase));
  const phase: Column[] = remembers ? [["Phase", ({ row }) => row.phase]] : [];
  const against =
    new Set(rows.map(({ row }) => JSON.stringify(row.against))).size > 1 || rows.length === 1 ? moves("against") : [];
  // A row for each move of the group leaves no room to describe the state again.
  const situation = against.length > 0 && !byView ? [] : situationColumns(rows, byView, cast);
  return [...situation, ...phase, ...against, ...moves("actions")];
}

function partsOf(table: StrategyTable, { nodes, enabled }: Trace): [who: string, rows: Row[]][] {
  const byState = groupBy(nodes, ({ state }) => stateKey(state));
  const within = ({ situation }: StrategyRow): Node[] =>
    table.by_view
      ? nodes.filter(({ state }) => Object.entries(situation).every(([name, value]) => state[name] === value))
      : (byState.get(stateKey(situation)) ?? []);
  // Each agent has a view of its own, and so columns of its own.
  const parts = groupBy(table.rows, (row) => (table.by_view ? Object.keys(row.actions).join() : listed(table.agents)));
  const isChoice = ({ row, nodes: [node] }: Row): boolean =>
    enabled.get(node?.id ?? -1)?.some(({ agent, actions }) => agent in row.actions && actions.length > 1) ?? true;
  return [...parts].map(([who, rows]) => {
    const all = rows.slice(0, MOST_ROWS).map((row) => ({ row, nodes: within(row) }));
    // Where there is only one thing to do, a strategy has nothing to say.
    return [who, all.some(isChoice) ? all.filter(isChoice) : all];
  });
}

/** What stands in place of a table that would have no moves in it. */
function withoutChoice({ agents, rows }: StrategyTable): string {
  if (rows[0]?.against) return "No agent outside the group has a choice to answer with.";
  if (rows.length === 0 || agents.length === 0) return "There is no move left to choose.";
  return `${listed(agents)} ${agents.length > 1 ? "have" : "has"} no choice to make.`;
}

interface Props {
  evidence: Evidence;
  trace: Trace;
  cast: Cast;
  selected: number | null;
  pointing: Pointing;
  /** Absent where no action can be picked. */
  picking: Picking | undefined;
  /** The number of the state that a card of the picture shows. */
  stateOn(card: number): number;
  onSelect(id: number): void;
}

/** A strategy of strategy logic that has no choice to make is not worth a table. */
export function hasTables({ strategies }: Evidence): boolean {
  return strategies.some(({ variable, rows }) => variable === undefined || rows.length > 0);
}

export function Strategies({
  evidence,
  trace,
  cast,
  selected,
  pointing,
  picking,
  stateOn,
  onSelect,
}: Props): JSX.Element {
  const tables = useMemo(() => evidence.strategies.filter(({ variable }) => variable === undefined), [evidence]);
  const profile = useMemo(() => strategiesOf(evidence, cast), [evidence, cast]);
  const scroller = useRef<HTMLDivElement>(null);
  const parts = useMemo(
    () =>
      tables.map((table) =>
        partsOf(table, trace).map(([who, rows]) => ({
          who,
          rows,
          all: columns(rows, table.by_view, cast),
          chooses: Object.keys(rows[0]?.row.actions ?? {}).some((agent) => !cast.idle.has(agent)),
        })),
      ),
    [tables, trace, cast],
  );
  const pointed = pointing.state.value;
  const current = pointed === null ? selected : stateOn(pointed);
  // The table alone is scrolled, where `scrollIntoView` would also move the page around an embed.
  useLayoutEffect(() => {
    const [box, row] = [scroller.current, scroller.current?.querySelector("[aria-current]")];
    if (!box || !row) return;
    const [outer, inner] = [box.getBoundingClientRect(), row.getBoundingClientRect()];
    if (inner.top < outer.top + inner.height || inner.bottom > outer.bottom)
      box.scrollTop += inner.top - outer.top - outer.height / 3;
  }, [current]);
  const line = (entry: Row, all: Column[], numbered: boolean): JSX.Element => {
    const ids = entry.nodes.map(({ id }) => id);
    return (
      <StrategyLine nodes={ids} current={current} pointing={pointing}>
        {numbered && (
          <th scope="row">{ids[0] !== undefined && <Link onClick={() => onSelect(ids[0] ?? 0)}>{ids[0]}</Link>}</th>
        )}
        {all.map(([heading, cell]) => (
          <td key={heading}>{cell(entry)}</td>
        ))}
      </StrategyLine>
    );
  };
  return (
    <div class="v-strategies" tabIndex={0} role="group" aria-label="Strategies" ref={scroller}>
      {picking && profile.some(({ isPickable }) => isPickable) && <Hint>Pick other actions to try them.</Hint>}
      {profile.map((strategy) => (
        <ProfileTable key={strategy.key} {...{ strategy, current, pointing, picking, onSelect }} />
      ))}
      {profile.some(({ truncated }) => !truncated) && (
        <Hint>
          Where a strategy {profile.some(({ truncated }) => truncated) && "that is shown whole "}has no row, it takes
          the first action on offer.
        </Hint>
      )}
      {tables.map((table, place) => (
        <>
          {parts[place]
            ?.filter(({ chooses }) => chooses)
            .map(({ who, rows, all }) => (
              <table class="v-table" key={who}>
                <caption>
                  {rows[0]?.row.against ? "Answers" : "Strategy"} of {who}
                  {table.by_view && ", by what it sees"}
                </caption>
                <thead>
                  <tr>
                    {!table.by_view && <th scope="col">State</th>}
                    {all.map(([heading]) => (
                      <th scope="col" key={heading}>
                        {heading}
                      </th>
                    ))}
                  </tr>
                </thead>
                <tbody>{rows.map((entry) => line(entry, all, !table.by_view))}</tbody>
              </table>
            ))}
          {parts[place]?.every(({ chooses }) => !chooses) && <Hint>{withoutChoice(table)}</Hint>}
          {(table.truncated || table.rows.length > MOST_ROWS) && (
            <Hint>
              The strategy is too large to show whole: it has {table.truncated && "over "}
              {plural(table.rows.length, "row")}.
            </Hint>
          )}
        </>
      ))}
    </div>
  );
}
