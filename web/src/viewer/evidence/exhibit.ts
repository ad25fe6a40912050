// One piece of evidence as the user has it: with the states added to it, and how far it has been walked.

import type { Queries } from "../../engine/queries";
import type { Claim, Evidence, Node, Subformula } from "../../engine/types";
import type { Context } from "../context";
import type { Tab } from "../settings";
import type { Trace } from "../words/trace";
import { isAboutRuns, knowledgeOf, obligedAgent } from "./operators";
import { sample } from "./samples";
import { type Stop, walk } from "./walk";

export interface Stated {
  node: Node;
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
}

/** The states at which it is asked who had a choice. A label elsewhere names more agents than it need. */
const MOST_ASKED = 400;

export function isUniform({ strategies }: Evidence): boolean {
  return strategies.some((table) => table.claim === null);
}

async function withChoices(queries: Queries, trace: Trace): Promise<Trace> {
  // Asking would explore the very model that abstraction avoids.
  if (queries.starts) return trace;
  const sources = new Set(
    trace.edges.flatMap(({ kind, from }) => (kind === "step" && !trace.enabled.has(from) ? from : [])),
  );
  const asked = [...sources]
    .slice(0, MOST_ASKED)
    .map(async (id) => [id, await queries.enabledActions(trace.nodes[id]?.state ?? {})] as const);
  return { ...trace, enabled: new Map([...trace.enabled, ...(await Promise.all(asked))]) };
}

export function subformulaOf({ trace }: Exhibit, claim: Claim): Subformula {
  return trace.subformulae[claim.subformula] as Subformula;
}

export function stopOf({ stops, position }: Exhibit): Stop | undefined {
  return stops[position ?? -1];
}

/** The engine's claims that it has not shown: the first about each subformula. */
export function unfinished({ evidence, trace }: Exhibit): Stated[] {
  const seen = new Set<number>();
  return evidence.nodes
    .flatMap(({ id, claims }) => claims.map((claim) => ({ node: trace.nodes[id] as Node, claim })))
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
  return claim.proof === "open" && isUniversal && !exhibit.uniform && !exhibit.sampled.includes(claim);
}

export function standingAt(exhibit: Exhibit, node: number | null): Exhibit {
  const position = exhibit.stops.findIndex((stop) => stop.node === node);
  return { ...exhibit, position: position < 0 ? null : position, stepping: false };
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
  const sentences = sentence ? [...exhibit.sentences, sentence] : exhibit.sentences;
  const sampled = [...exhibit.sampled, claim];
  return standingAt({ ...exhibit, trace, sentences, sampled, stops: walk(trace) }, stopOf(exhibit)?.node ?? null);
}

/** Whether the added states are one run, of which only the last has claims. */
function isRunTo({ trace }: Exhibit): boolean {
  return (
    trace.edges.every(({ kind, from }, place) => kind === "step" && from === place) &&
    trace.nodes.slice(1, -1).every(({ claims }) => claims.length === 0)
  );
}

export async function exhibitOf(
  given: Pick<Exhibit, "context" | "evidence" | "formula" | "origin" | "uniform">,
): Promise<Exhibit> {
  const { nodes, edges, subformulae, explanation } = given.evidence;
  const trace = await withChoices(given.context.queries, { nodes, edges, subformulae, enabled: new Map() });
  const walking = { stops: walk(trace), position: null, stepping: false, inspecting: false };
  const exhibit: Exhibit = { ...given, ...walking, trace, sentences: explanation, sampled: [], whole: false };
  const [first] = unfinished(exhibit);
  // A lone state says nothing, so it comes with some of the states that its claim is about.
  if (!first || edges.length > 0 || !canSample(exhibit, first.claim)) return exhibit;
  const sampled = await withSamples(exhibit, first);
  // A run to where something is known goes on to what the knower considers possible.
  const last = conclusion(sampled);
  const promise = last && subformulaOf(sampled, last.claim);
  if (!last?.claim.holds || promise?.operands.length !== 1 || sampled.sentences.length === explanation.length)
    return sampled;
  const goesOn = knowledgeOf(promise) ? isRunTo(sampled) : isAboutRuns(promise) && sampled.trace.edges.length === 0;
  return goesOn ? withSamples(sampled, last) : sampled;
}
