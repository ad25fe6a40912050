// Under recall a doubt joins two runs. They are drawn one above the other, with what the agent saw between them.

import type { Graph, GraphEdge, GraphNode } from "../picture/graph";
import { type Point, runOf } from "../points";
import { doubtEdge, stepEdge } from "../words/actions";
import { type Cast, viewOf } from "../words/cast";
import { andMore, plural, together } from "../words/phrases";
import { comparedNode } from "../words/states";
import type { Trace, TraceEdge, TraceNode } from "../words/trace";

/** The runs of a chain of doubts that are drawn together, for ever less room. */
const RUNS = [4, 3, 2];
/** The moments that are drawn, for ever less room. */
const MOMENTS = [6, 5, 4, 3, 2];
/** The variables that a label names as seen, and as unseen. */
const NAMED = 2;

/** Runs of one length, each of which looks like the next to some agents. */
export interface Comparison {
  /** A state that the trace lacks is numbered after the trace's own. */
  runs: TraceNode[][];
  /** Between each run and the next. */
  doubters: string[][];
}

/** At the start there is nothing to remember, and an obligation's other state need not look like anything. */
export function joinsRuns({ ends, agents = [] }: TraceEdge): boolean {
  return agents.length > 0 && (ends?.[0].history?.time ?? 0) > 0;
}

/** The doubts that go on from `first`, each from the last run, or like the one before it from the same run. */
function chainFrom(first: TraceEdge, { edges }: Trace): TraceEdge[] {
  const chain = [first];
  for (const last of chain) {
    const goesOn = ({ ends, agents }: TraceEdge): boolean =>
      ends?.[0].history === last.ends?.[1].history ||
      (ends?.[0].history === last.ends?.[0].history && `${agents}` === `${last.agents}`);
    const next = edges.find((edge) => joinsRuns(edge) && !chain.includes(edge) && goesOn(edge));
    if (next) chain.push(next);
  }
  return chain;
}

/** The runs of a doubt that touches the state numbered `focus`, or else of the first. Nothing if no doubt joins runs. */
export function comparisonOf(trace: Trace, focus: number | null): Comparison | undefined {
  const doubts = trace.edges.filter(joinsRuns);
  const touches = ({ from, to }: TraceEdge): boolean => from === focus || to === focus;
  const opening = doubts[0] ? chainFrom(doubts[0], trace) : [];
  const other = opening.some(touches) ? undefined : doubts.find(touches);
  const chain = other ? chainFrom(other, trace) : opening;
  const [first] = chain;
  if (!first?.ends) return undefined;
  const ends = [
    { id: first.from, end: first.ends[0] },
    ...chain.map(({ to, ends }) => ({ id: to, end: ends?.[1] as Point })),
  ];
  const known = new Map(
    trace.nodes.filter(({ id }) => ends.every((end) => end.id !== id)).map((node) => [node.history, node]),
  );
  let count = trace.nodes.length;
  const nodeAt = (point: Point): TraceNode => {
    const node = known.get(point.history) ?? { ...point, id: count++, claims: [] };
    // Two runs that begin alike have a card each.
    known.delete(point.history);
    return node;
  };
  const runs = ends.map(({ id, end }) => [
    ...runOf(end).slice(0, -1).map(nodeAt),
    { ...(trace.nodes[id] as TraceNode), history: end.history },
  ]);
  return { runs, doubters: chain.map(({ agents = [] }) => agents) };
}

function differs(one: TraceNode | undefined, other: TraceNode | undefined, names: readonly string[]): boolean {
  return names.some((name) => one?.state[name] !== other?.state[name]);
}

/** The times that tell most: the end, the first difference that is seen, the first of any, the start, then the latest. */
function tellingTimes(
  { runs: [one = [], other = []], doubters: [agents = []] }: Comparison,
  cast: Cast,
  count: number,
): number[] {
  const partings = [viewOf(agents, cast.model), Object.keys(one[0]?.state ?? {})].map((names) =>
    one.findIndex((node, time) => differs(node, other[time], names)),
  );
  const times = [one.length - 1, ...partings.filter((time) => time >= 0), 0, ...[...one.keys()].reverse()];
  return [...new Set(times)].slice(0, count).sort((a, b) => a - b);
}

/** What `agents` see of two runs at `time`, and what differs unseen. */
function sight(one: TraceNode[], other: TraceNode[], time: number, agents: string[], cast: Cast): GraphEdge {
  const [here, there] = [one[time], other[time]] as [TraceNode, TraceNode];
  const view = viewOf(agents, cast.model);
  const doubt = doubtEdge([here.id, there.id], agents, cast);
  const [who, verb] = [together(agents), agents.length > 1 ? "see" : "sees"];
  if (differs(here, there, view)) {
    const names = cast.differing([here.state, there.state]).filter((name) => view.includes(name));
    const seen = andMore(
      names.map((name) => `${cast.assignment(here.state, name)} vs ${there.state[name]}`),
      NAMED,
    );
    const labels = [
      [`${who} ${verb}`, ...(seen.length > 0 ? seen : ["a difference"]), "but will forget"],
      [...seen, "forgotten"],
      ["forgotten"],
    ];
    return { ...doubt, labels, forgotten: true, sight: labels[0]?.join(" ") };
  }
  const changed = cast.differing([one[time - 1]?.state ?? here.state, here.state]);
  const varying = cast.differing([...one, ...other].map(({ state }) => state));
  const telling = [...new Set([...changed, ...cast.unsettled, ...varying])].filter(
    (name) => view.includes(name) && cast.shows(name),
  );
  const shown = telling.length > 0 ? telling : view.filter((name) => cast.shows(name));
  const seen = andMore(
    shown.map((name) => cast.assignment(here.state, name)),
    NAMED,
  );
  const unseen = andMore(
    cast.differing([here.state, there.state]).map((name) => cast.short(name)),
    NAMED,
  ).join(", ");
  const rest = unseen ? [`but not ${unseen}`] : [];
  const opening = `${who} ${verb}${seen.length > 0 ? "" : view.length > 0 ? " the same" : " nothing"}`;
  const full = [opening, ...seen, ...(view.length > 0 ? rest : [])];
  return { ...doubt, labels: [full, [opening, ...seen.slice(0, 1)], ...doubt.labels], sight: full.join(" ") };
}

function runsGraph(
  { runs, doubters }: Comparison,
  times: number[],
  trace: Trace,
  cast: Cast,
  telling: RunsTelling,
): Graph {
  const rows = runs.map((run) => times.map((time) => run[time] as TraceNode));
  const differing = cast.differing(rows.flat().map(({ state }) => state));
  const nodes = rows.flatMap((row, place) =>
    row.map((node, column): GraphNode => {
      const other = rows[place === 0 ? 1 : place - 1]?.[column] ?? node;
      const plain = comparedNode(node, other, differing, cast);
      return { ...plain, moment: times[column], ...(node.id < trace.nodes.length && telling.annotate(node)) };
    }),
  );
  const steps = rows.flatMap((row) =>
    row.slice(1).map(({ id, history }, column): GraphEdge => {
      const [from, count] = [row[column]?.id ?? id, (times[column + 1] ?? 0) - (times[column] ?? 0)];
      if (count === 1)
        return stepEdge([from, id], [history?.actions ?? {}], cast, trace.enabled.get(row[column]?.history ?? from));
      return { from, to: id, kind: "skip", labels: [[plural(count, "step")]], description: plural(count, "step") };
    }),
  );
  const sights = rows
    .slice(1)
    .flatMap((_, place) =>
      times.map((time) => sight(runs[place] ?? [], runs[place + 1] ?? [], time, doubters[place] ?? [], cast)),
    );
  const grid = rows.map((row) => row.map(({ id }) => id));
  return {
    title: telling.title,
    genre: "story",
    nodes,
    edges: [...steps, ...sights],
    classes: [],
    grid,
    scrolls: true,
  };
}

interface RunsTelling {
  title: string;
  /** Whether every moment is to be drawn. */
  whole: boolean;
  /** The place of a run that must be drawn. */
  wanted: number;
  annotate(node: TraceNode): Partial<GraphNode>;
}

/** Versions of the picture for ever less room. Moments give way before runs do. */
export function runsGraphs({ runs, doubters }: Comparison, trace: Trace, cast: Cast, telling: RunsTelling): Graph[] {
  const length = runs[0]?.length ?? 0;
  const upTo = (counts: number[], most: number): number[] => [...new Set(counts.map((count) => Math.min(count, most)))];
  return upTo(telling.whole ? [runs.length] : RUNS, runs.length).flatMap((height) => {
    const first = Math.max(0, telling.wanted + 1 - height);
    const part = { runs: runs.slice(first, first + height), doubters: doubters.slice(first) };
    return upTo(telling.whole ? [length] : MOMENTS, length).map((width) =>
      runsGraph(part, tellingTimes(part, cast, width), trace, cast, telling),
    );
  });
}
