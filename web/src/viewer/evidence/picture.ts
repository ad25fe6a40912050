// An exhibit as a graph: what it is called, and what each state is marked with.

import type { Claim, Node } from "../../engine/types";
import type { Claimed, Graph, GraphNode, Tone } from "../picture/graph";
import type { Cast } from "../words/cast";
import { marksOf } from "../words/states";
import { storyGraphs } from "../words/story";
import { loops } from "../words/trace";
import { type Exhibit, stopOf, subformulaOf } from "./exhibit";
import { abilityOf } from "./operators";
import { mentioned } from "./walk";

export interface Naming {
  name: string;
  tone: Tone;
  /** Why it is no more than an example. */
  caveat?: string;
}

/** In characters. A longer formula is not repeated on the first state, since the heading has it. */
const SHORT_FORMULA = 28;

/** A proof leaves nothing out. Whatever only illustrates a verdict is an example. */
export function namingOf({ evidence, origin, context }: Exhibit): Naming {
  const { kind, complete, edges } = evidence;
  if (kind === "deadlock") return { name: "Deadlock", tone: "bad" };
  if (kind === "blocked") return { name: "Blocked assignment", tone: "bad" };
  if (kind === "counterexample" && (complete || edges.length > 0)) return { name: "Counterexample", tone: "bad" };
  const starts = context.counts?.initial;
  if (!complete) return { name: "Example", tone: "plain" };
  if (origin || starts === 1n) return { name: "Proof", tone: "good" };
  return { name: "Example", tone: "plain", caveat: "from one of the initial states" };
}

function toneOf({ evidence }: Exhibit, holds: boolean): Tone {
  if (evidence.kind === "witness") return holds ? "good" : "plain";
  return holds ? "plain" : "bad";
}

/** The claims that carry the argument, the modal ones first: not mere connectives, nor the formula itself. */
function telling(exhibit: Exhibit, node: Node): Claimed[] {
  const isTelling = (claim: Claim): boolean => {
    const { text, sort } = subformulaOf(exhibit, claim);
    const isWhole = node.id === 0 && claim.subformula === node.claims[0]?.subformula;
    const isHeading = isWhole && (text.length > SHORT_FORMULA || exhibit.trace.nodes.length > 1);
    return claim.proof !== "premises" && sort === "state" && !isHeading;
  };
  const weight = ({ proof, holds }: Claim): number => (proof === "fact" ? 0 : 2) + (toneOf(exhibit, holds) === "plain" ? 0 : 1);
  const claims = node.claims.filter(isTelling).sort((a, b) => weight(b) - weight(a));
  const all = claims.map((claim) => ({ text: subformulaOf(exhibit, claim).text, holds: claim.holds, tone: toneOf(exhibit, claim.holds) }));
  return [...new Map(all.map((claim) => [claim.text, claim])).values()];
}

/** Where each state of a strategy's plays stands with its goal, in place of the claims that say so in symbols. */
function standings(exhibit: Exhibit): Map<number, NonNullable<GraphNode["status"]>> {
  const { trace, evidence } = exhibit;
  const found = new Map<number, NonNullable<GraphNode["status"]>>();
  for (const table of evidence.strategies) {
    const claim = trace.nodes[table.claim?.node ?? -1]?.claims.find(({ subformula }) => subformula === table.claim?.subformula);
    const ability = claim && subformulaOf(exhibit, claim);
    const operator = ability && abilityOf(ability);
    if (!claim?.holds || !ability || !operator) continue;
    const edges = claim.edges.flatMap((index) => trace.edges[index] ?? []).filter(({ kind }) => kind === "step");
    for (const id of new Set([table.claim?.node ?? 0, ...edges.flatMap(({ from, to }) => [from, to])])) {
      const reached = trace.nodes[id]?.claims.some(({ subformula, holds }) => holds && subformula === ability.operands.at(-1));
      if (operator === "□") found.set(id, { text: "safe", tone: "good" });
      else found.set(id, reached ? { text: "goal reached", tone: "good" } : { text: "not yet", tone: "plain" });
    }
  }
  return found;
}

export function exhibitGraphs(exhibit: Exhibit, cast: Cast): Graph[] {
  const { trace, evidence, sentences, whole } = exhibit;
  const statuses = standings(exhibit);
  const looping = new Set(loops(trace).flatMap((cycle) => cycle.map(({ from }) => from)));
  const annotate = (node: Node): Partial<GraphNode> => {
    const status = statuses.get(node.id);
    const claims = telling(exhibit, node).filter(({ text }) => !status || evidence.strategies.length > 1 && abilityIn(text));
    // The claims say which propositions matter. A warning has none.
    const propositions = evidence.subformulae.length === 0 ? node.propositions : [];
    return { claims, status, propositions, marks: [...marksOf(node), ...(looping.has(node.id) ? ["loop"] : [])] };
  };
  const abilityIn = (text: string): boolean => trace.subformulae.some((part) => part.text === text && part.operands.length > 0);
  const added = trace.nodes.slice(evidence.nodes.length).filter(({ claims }) => claims.length > 0);
  const wanted = [...added.map(({ id }) => id), ...sentences.flatMap(mentioned), stopOf(exhibit)?.node ?? 0];
  return storyGraphs(trace, cast, { title: namingOf(exhibit).name, wanted: whole ? null : wanted, annotate });
}
