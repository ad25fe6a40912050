// An exhibit as a graph: what it is called, and what each state is marked with.

import type { Claim, Node, Subformula } from "../../engine/types";
import { groupBy } from "../group-by";
import type { Graph, GraphNode, Tone } from "../picture/graph";
import type { Cast } from "../words/cast";
import { marksOf } from "../words/states";
import { storyGraphs } from "../words/story";
import { loops } from "../words/trace";
import { comparisonShown, type Exhibit, runWalked, stopOf, subformulaOf } from "./exhibit";
import { hasLanes, lanesGraphs } from "./lanes";
import { goalsReached, playsByState, shunned } from "./plays";
import { triesOne } from "./profile";
import { runsGraphs } from "./runs";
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
  if (triesOne(evidence)) return { name: "Example", tone: "plain" };
  if (kind === "counterexample" && (complete || edges.length > 0)) return { name: "Counterexample", tone: "bad" };
  const starts = context.counts?.initial;
  if (!complete) return { name: "Example", tone: "plain" };
  if (origin || starts === 1n) return { name: "Proof", tone: "good" };
  return { name: "Example", tone: "plain", caveat: "from one of the initial states" };
}

/** The claims that carry the argument, the modal ones first: not mere connectives, nor the formula itself. */
function telling(exhibit: Exhibit, node: Node): Claim[] {
  const isTelling = (claim: Claim): boolean => {
    const { text, sort } = subformulaOf(exhibit, claim);
    const isWhole = node.id === 0 && claim.subformula === node.claims[0]?.subformula;
    const isHeading = isWhole && (text.length > SHORT_FORMULA || exhibit.trace.nodes.length > 1);
    return claim.proof !== "premises" && sort === "state" && !isHeading;
  };
  const isWitness = exhibit.evidence.kind === "witness";
  const weight = ({ proof, holds }: Claim): number => (proof === "fact" ? 0 : 2) + Number(holds === isWitness);
  const claims = node.claims.filter(isTelling).sort((a, b) => weight(b) - weight(a));
  return [...new Map(claims.map((claim) => [subformulaOf(exhibit, claim).text, claim])).values()];
}

interface Standing extends Pick<GraphNode, "status" | "tone"> {
  /** The subformula whose plays the state is on. */
  game: Subformula;
}

const REACHED: Omit<Standing, "game"> = { status: { text: "goal reached", tone: "good" }, tone: "good" };

/** `isEnd` says that a play which comes here stays here. */
function standingIn(game: Subformula, isWon: boolean, { claims }: Node, isEnd: boolean): Standing {
  const goal = claims.find(({ subformula }) => subformula === game.operands.at(-1))?.holds;
  // Before an until's goal, its first operand must hold.
  const guard = claims.find(({ subformula }) => subformula === game.operands[0])?.holds;
  const operator = game.temporal;
  if (operator === "globally") {
    return goal === false
      ? { game, status: { text: "goal lost", tone: "bad" }, tone: "bad" }
      : { game, status: { text: isWon ? "safe" : "safe so far", tone: "plain" } };
  }
  if (goal && isWon) return { game, ...REACHED };
  const isLost = (operator === "until" && guard === false) || (operator === "next" && goal === false);
  if (isLost && !isWon) return { game, status: { text: "goal lost", tone: "bad" }, tone: "bad" };
  if (isEnd && !isWon && !goal) return { game, status: { text: "never reached", tone: "bad" }, tone: "bad" };
  return { game, status: { text: "not yet", tone: "plain" } };
}

/** Where each state on the plays of a strategy, or of the answers to all strategies, stands with the goal. */
function standings(exhibit: Exhibit): Map<number, Standing> {
  const { trace, evidence } = exhibit;
  const found = new Map<number, Standing>();
  for (const { claim: at } of evidence.strategies) {
    const claim = trace.nodes[at?.node ?? -1]?.claims.find(({ subformula }) => subformula === at?.subformula);
    const game = claim && subformulaOf(exhibit, claim);
    if (!claim || game?.kind !== "strategy") continue;
    const edges = claim.edges.flatMap((index) => trace.edges[index] ?? []).filter(({ kind }) => kind === "step");
    const leaving = groupBy(edges, ({ from }) => from);
    const after = (id: number): number[] => leaving.get(id)?.map(({ to }) => to) ?? [];
    const isNext = game.temporal === "next";
    const open = new Set(isNext ? after(at?.node ?? 0) : [at?.node ?? 0]);
    for (const id of open) {
      const isEnd = leaving.get(id)?.every(({ to }) => to === id) ?? false;
      const standing = standingIn(game, claim.holds, trace.nodes[id] as Node, isEnd);
      found.set(id, standing);
      // A play that is decided goes on only to show that it is fair.
      if (!isNext && !standing.tone) for (const next of after(id)) open.add(next);
    }
  }
  return found;
}

export function exhibitGraphs(exhibit: Exhibit, cast: Cast): Graph[] {
  const { trace, evidence, sentences, whole } = exhibit;
  const statuses = standings(exhibit);
  const looping = new Set(loops(trace).flatMap((cycle) => cycle.map(({ from }) => from)));
  const told = trace.nodes.map((node) => {
    const game = statuses.get(node.id)?.game;
    // A state's standing says in words what the claims about the goal say in symbols.
    return telling(exhibit, node).filter(
      ({ subformula, proof }) => !game || (proof !== "fact" && !game.operands.includes(subformula)),
    );
  });
  const failing = groupBy(
    told.flat().filter(({ holds }) => !holds),
    ({ subformula }) => subformula,
  );
  const hasDeviation = evidence.plays?.some(({ deviation }) => deviation) ?? false;
  const unwanted = shunned(evidence);
  const toneOf = (claim: Claim): Tone => {
    const { holds, subformula } = claim;
    if (unwanted.has(subformulaOf(exhibit, claim).text)) return "plain";
    // A play that misses one agent's goal has nothing wrong with it.
    if (evidence.kind === "witness" || hasDeviation) return holds ? "good" : "plain";
    // What fails all along a run is no one state's fault.
    return holds || (failing.get(subformula)?.length ?? 0) > 1 ? "plain" : "bad";
  };
  const fault = told.findLastIndex((claims) =>
    claims.some((claim) => toneOf(claim) === "bad" && claim.proof === "fact"),
  );
  const gains = goalsReached(evidence);
  const isInLanes = hasLanes(evidence, trace);
  const plays = isInLanes ? null : playsByState(evidence);
  const annotate = (node: Node): Partial<GraphNode> => {
    const { status, tone } = statuses.get(node.id) ?? (gains.includes(node.id) ? REACHED : {});
    const claims = (told[node.id] ?? []).map((claim) => ({
      text: subformulaOf(exhibit, claim).text,
      holds: claim.holds,
      tone: toneOf(claim),
    }));
    const marks = [...marksOf(node), looping.has(node.id) && "loop", plays?.get(node.id)].flatMap((mark) => mark || []);
    return { claims, status, marks, tone: node.id === fault ? "bad" : tone };
  };
  const comparison = comparisonShown(exhibit);
  const { name: title } = namingOf(exhibit);
  if (comparison)
    return runsGraphs(comparison, trace, cast, { title, whole, wanted: runWalked(exhibit, comparison), annotate });
  const added = trace.nodes.slice(evidence.nodes.length).filter(({ claims }) => claims.length > 0);
  // One play is drawn to its end, however many others there are.
  const ending = [...statuses]
    .filter(([, { tone }]) => tone)
    .map(([id]) => id)
    .slice(0, 1);
  const spoken = [...gains, ...sentences.flatMap(mentioned)];
  const wanted = [...ending, ...added.map(({ id }) => id), ...spoken, stopOf(exhibit)?.node ?? 0];
  const how = { title, wanted: whole ? null : wanted, annotate };
  return isInLanes ? lanesGraphs({ evidence, trace, cast }, how) : storyGraphs(trace, cast, how);
}
