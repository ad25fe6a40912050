// One piece of evidence as the user has it: with the states added to it, and how far it has been walked.

import type { Queries } from "../../engine/queries";
import type { Claim, Evidence, StrategyPick, Subformula } from "../../engine/types";
import type { Context } from "../context";
import { enabledAt, type History, type Point, runOf, truthAt } from "../points";
import type { Tab } from "../settings";
import { type Trace, type TraceNode, traceOf } from "../words/trace";
import { ctlOperator, isAboutRuns, knowledgeOf, obligedAgent } from "./operators";
import { type Comparison, comparisonOf } from "./runs";
import { sample } from "./samples";
import { type Stop, walk } from "./walk";

export interface Stated {
  node: TraceNode;
  claim: Claim;
}

export interface Exhibit {
  context: Context;
  evidence: Evidence;
  formula: string;
  /** Where a "why?" was asked. */
  origin?: { tab: Tab; state: number };
  /** Whether it is about the model under one uniform strategy, which exploration does not keep to. */
  uniform: boolean;
  /** The actions that the user has picked for the strategies that it tries. */
  picks?: readonly StrategyPick[];
  trace: Trace;
  sentences: readonly string[];
  /** The claims for which states have been added. */
  sampled: readonly Claim[];
  stops: readonly Stop[];
  /** An index into `stops`; null before the walk begins. */
  position: number | null;
  /** Whether the walk is by the stepper, which fades what lies ahead. */
  stepping: boolean;
  inspecting: boolean;
  /** Whether every state is to be drawn. */
  whole: boolean;
  /** Whether the user has asked for a doubt's runs to be drawn. Null leaves that to the viewer. */
  comparing: boolean | null;
  /** The state of those runs that is inspected, if the trace lacks it. */
  aside: number | null;
}

/** The states at which it is asked who had a choice. A label elsewhere names more agents than it need. */
const MOST_ASKED = 400;
/** The promises that an example follows, one inside another. */
const MOST_FOLLOWED = 4;
/** More runs than these do not fit above one another, so they are drawn only when asked for. */
const MOST_UNASKED = 3;

export function isUniform({ strategies }: Evidence): boolean {
  return strategies.some((table) => table.claim === null);
}

/** Those of the story. A last one about recall stands apart. */
export function ownSentences({ explanation, holds_with }: Evidence): string[] {
  return holds_with ? explanation.slice(0, -1) : explanation;
}

async function withChoices(queries: Queries, trace: Trace): Promise<Trace> {
  // Asking would explore the very model that abstraction avoids.
  if (queries.starts) return trace;
  const sources = new Set(
    trace.edges.flatMap(({ kind, from }) => (kind === "step" && !trace.enabled.has(from) ? from : [])),
  );
  const compared = trace.edges.flatMap(({ ends = [] }) => ends.flatMap((end) => runOf(end).slice(0, -1)));
  const points = new Map<number | History, Point>([...sources].map((id) => [id, trace.nodes[id] as TraceNode]));
  for (const point of compared)
    if (point.history && !trace.enabled.has(point.history)) points.set(point.history, point);
  const asked = [...points]
    .slice(0, MOST_ASKED)
    .map(async ([key, point]) => [key, await enabledAt(queries, point)] as const);
  return { ...trace, enabled: new Map([...trace.enabled, ...(await Promise.all(asked))]) };
}

export function subformulaOf({ trace }: Exhibit, claim: Claim): Subformula {
  return trace.subformulae[claim.subformula] as Subformula;
}

export function stopOf({ stops, position }: Exhibit): Stop | undefined {
  return stops[position ?? -1];
}

/** The runs that are drawn in place of the trace: unasked, only if they leave none of it out. */
export function comparisonShown(exhibit: Exhibit): Comparison | undefined {
  const { trace, comparing } = exhibit;
  const focus = stopOf(exhibit)?.node ?? null;
  const comparison = comparing === false ? undefined : comparisonOf(trace, focus);
  const drawn = new Set(comparison?.runs.flat().map(({ id }) => id));
  const isAll = (comparison?.runs.length ?? 0) <= MOST_UNASKED && trace.nodes.every(({ id }) => drawn.has(id));
  return (comparing ? focus === null || drawn.has(focus) : isAll) ? comparison : undefined;
}

/** The place of the run in which the walk stands, or else 0. */
export function runWalked(exhibit: Exhibit, { runs }: Comparison): number {
  return Math.max(
    0,
    runs.findIndex((run) => run.some(({ id }) => id === stopOf(exhibit)?.node)),
  );
}

/** The engine's claims that it has not shown: the first about each subformula. */
export function unfinished({ evidence, trace }: Exhibit): Stated[] {
  const seen = new Set<number>();
  return evidence.nodes
    .flatMap(({ id, claims }) => claims.map((claim) => ({ node: trace.nodes[id] as TraceNode, claim })))
    .filter(({ claim }) => claim.proof === "open" || claim.proof === "truncated")
    .filter(({ claim }) => !seen.has(claim.subformula) && seen.add(claim.subformula));
}

/** The claim at which the added run ends, if there is more to ask about it. */
export function conclusion({ trace, sampled }: Exhibit): Stated | undefined {
  const node = trace.nodes.at(-1);
  const claim = node?.claims.at(-1);
  return node && claim?.proof === "truncated" && sampled.length > 0 ? { node, claim } : undefined;
}

export function canSample(exhibit: Exhibit, claim: Claim): boolean {
  const subformula = subformulaOf(exhibit, claim);
  const isUniversal = Boolean(knowledgeOf(subformula) ?? obligedAgent(subformula)) || isAboutRuns(subformula);
  // Samples keep to no strategy, and so could not show what depends on one.
  if (subformula.sort === "path" && !knowledgeOf(subformula)) return false;
  return claim.proof === "open" && isUniversal && !exhibit.uniform && !exhibit.sampled.includes(claim);
}

export function standingAt(exhibit: Exhibit, node: number | null): Exhibit {
  const position = exhibit.stops.findIndex((stop) => stop.node === node);
  return { ...exhibit, position: position < 0 ? null : position, stepping: false, aside: null };
}

export async function withSamples(exhibit: Exhibit, { node, claim }: Stated): Promise<Exhibit> {
  const { context, formula, trace: before } = exhibit;
  const anyStart = !exhibit.origin && claim.subformula === 0 && claim.holds && before.nodes.length === 1;
  const { origin, nodes, edges, sentence } = await sample(context.queries, {
    formula,
    trace: before,
    node,
    claim,
    anyStart,
  });
  const grown = {
    ...before,
    nodes: [...before.nodes.with(node.id, origin), ...nodes],
    edges: [...before.edges, ...edges],
  };
  const trace = await withChoices(context.queries, grown);
  // Of a run that goes on and on, it is enough to say so once.
  const opening = (text: string): string => text.replace(/ from state \d+.*/, "");
  const isSaid =
    sentence === "" || (edges[0]?.kind === "step" && opening(sentence) === opening(exhibit.sentences.at(-1) ?? ""));
  const sentences = isSaid ? exhibit.sentences : [...exhibit.sentences, sentence];
  const sampled = [...exhibit.sampled, claim];
  return standingAt({ ...exhibit, trace, sentences, sampled, stops: walk(trace) }, stopOf(exhibit)?.node ?? null);
}

/** The first claim of knowledge that is true at `node`, in `subformula` or inside its connectives. */
async function knownIn(
  { context, formula, trace }: Exhibit,
  node: TraceNode,
  subformula: Subformula,
): Promise<Stated | undefined> {
  const parts = [subformula];
  for (const part of parts) {
    if (part.operands.length > 1) parts.push(...part.operands.flatMap((id) => trace.subformulae[id] ?? []));
    else if (knowledgeOf(part)) {
      const holds = await truthAt(context.queries, formula, part.id, node);
      const claim: Claim = { subformula: part.id, holds: true, proof: "truncated", edges: [], premises: [] };
      const isClaimed = node.claims.some((other) => other.subformula === part.id);
      if (holds) return { node: isClaimed ? node : { ...node, claims: [...node.claims, claim] }, claim };
    }
  }
  return undefined;
}

/** Where the added states are one run, what is promised at its end, if more states would show it. */
async function promised(exhibit: Exhibit): Promise<Stated | undefined> {
  const { edges } = exhibit.trace;
  const last = conclusion(exhibit);
  const isRun = edges.every(({ kind, from, to }, place) => kind === "step" && from === place && to === place + 1);
  if (!last?.claim.holds || !isRun || exhibit.sampled.includes(last.claim)) return undefined;
  const promise = subformulaOf(exhibit, last.claim);
  const goesOn =
    promise.operands.length === 1 && isAboutRuns(promise) && (edges.length === 0 || ctlOperator(promise) === "next");
  return goesOn ? last : knownIn(exhibit, last.node, promise);
}

export async function exhibitOf(
  given: Pick<Exhibit, "context" | "evidence" | "formula" | "origin" | "uniform" | "picks">,
): Promise<Exhibit> {
  const { edges } = given.evidence;
  const trace = await withChoices(given.context.queries, traceOf(given.evidence));
  const walking = {
    stops: walk(trace),
    position: null,
    stepping: false,
    inspecting: false,
    comparing: null,
    aside: null,
  };
  const sentences = ownSentences(given.evidence);
  const exhibit: Exhibit = { ...given, ...walking, trace, sentences, sampled: [], whole: false };
  const [first, ...others] = unfinished(exhibit);
  if (!first || !canSample(exhibit, first.claim)) return exhibit;
  // A lone state says nothing, and nor does knowledge without the states that it ranges over.
  if (edges.length > 0)
    return others.length === 0 && knowledgeOf(subformulaOf(exhibit, first.claim))
      ? withSamples(exhibit, first)
      : exhibit;
  let sampled = await withSamples(exhibit, first);
  for (let round = 0; round < MOST_FOLLOWED; round++) {
    const next = await promised(sampled);
    if (!next) break;
    const { length } = sampled.trace.nodes;
    sampled = await withSamples(sampled, next);
    if (sampled.trace.nodes.length === length) break;
  }
  return sampled;
}
