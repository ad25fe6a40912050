// Strategies as tables, without the variables that are the same in every row.

import { element } from "../../dom";
import type { Node, StrategyRow, StrategyTable } from "../contract";
import { groupBy } from "../graph/graph";
import { listed, plural, stateKey, type Vocabulary, varying } from "../vocabulary";
import { type Content, dataTable, hint } from "../widgets";

const MOST_ROWS = 300;

type Column = [heading: string, cell: (row: StrategyRow) => Content];

function columns(rows: StrategyRow[], words: Vocabulary, byView: boolean): Column[] {
  const variables = varying(rows.map((row) => row.situation)).filter((variable) => words.shows(variable));
  const moves = (field: "against" | "actions", heading: (agent: string) => string): Column[] =>
    Object.keys(rows[0]?.[field] ?? {})
      .filter((agent) => !words.idle.has(agent))
      .map((agent) => [
        heading(agent),
        (row) => element(field === "actions" ? "b" : "span", {}, row[field]?.[agent] ?? ""),
      ]);
  const bySituation = groupBy(rows, (row) => stateKey(row.situation));
  const remembers = [...bySituation.values()].some((same) => same.some((row) => row.phase !== same[0]?.phase));
  const situation: Column[] = [
    ...variables.map((variable): Column => [words.short(variable), (row) => String(row.situation[variable])]),
    ...(remembers ? [["Phase", (row) => String(row.phase)] satisfies Column] : []),
  ];
  const play = [...moves("against", (agent) => `If ${agent} plays`), ...moves("actions", (agent) => `${agent} plays`)];
  // Whole states make wide rows, whose end may be out of sight.
  return byView ? [...situation, ...play] : [...play, ...situation];
}

/** `link` makes a control that selects a state. */
export function strategyTables(
  table: StrategyTable,
  nodes: Node[],
  words: Vocabulary,
  link: (id: number, text: string) => Content,
): HTMLElement[] {
  const ids = new Map(nodes.toReversed().map(({ id, state }) => [stateKey(state), id]));
  const place = ({ situation }: StrategyRow): Content => {
    const id = ids.get(stateKey(situation));
    return id === undefined ? "" : link(id, String(id));
  };
  // Each agent has a view of its own, and so columns of its own.
  const parts = groupBy(table.rows, (row) => (table.by_view ? Object.keys(row.actions).join() : listed(table.agents)));
  const tables = [...parts].flatMap(([who, rows]) => {
    const all: Column[] = [
      ...(table.by_view ? [] : [["State", place] satisfies Column]),
      ...columns(rows, words, table.by_view),
    ];
    const answers = rows.some((row) => row.against);
    const caption = `${answers ? "Answers" : "Strategy"} of ${who || "nobody"}${table.by_view ? ", by what it sees" : ""}`;
    const cells = rows.slice(0, MOST_ROWS).map((row) => all.map(([, cell]) => cell(row)));
    const headings = all.map(([heading]) => heading);
    const rest = rows.length > MOST_ROWS ? [hint(`${plural(rows.length - MOST_ROWS, "more row")} not shown.`)] : [];
    return [dataTable(caption, headings, cells), ...rest];
  });
  return table.truncated ? [...tables, hint("The strategy is too large to show whole.")] : tables;
}
