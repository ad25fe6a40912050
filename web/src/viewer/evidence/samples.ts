// A claim about every run or every possible state has no trace. This adds some of those states, to show what it means.

import type { Queries } from "../../engine/queries";
import type { Claim, StateInfo, Subformula } from "../../engine/types";
import { explainAt, type Point, possibleAt, stepsFrom, truthAt, twinOf } from "../points";
import { plural, together } from "../words/phrases";
import { stateKey } from "../words/states";
import { type Trace, type TraceEdge, type TraceNode, traceOf } from "../words/trace";
import { ctlOperator, type Knowledge, knowledgeOf, obligedAgent } from "./operators";

/** The states that are added: enough to show a pattern, and few enough for each to keep its words. */
const ALIKE = 3;
const ONWARD = 4;

export interface Samples {
  /** The node that was asked about, with any further claims. */
  origin: TraceNode;
  nodes: TraceNode[];
  edges: TraceEdge[];
  sentence: string;
}

class Sampler {
  readonly nodes: TraceNode[] = [];
  readonly edges: TraceEdge[] = [];
  private readonly ids = new Map<string, number>();

  constructor(
    private readonly queries: Queries,
    private readonly trace: Trace,
    private readonly origin: TraceNode,
    private readonly operands: Subformula[],
  ) {
    this.ids.set(stateKey(origin.state), origin.id);
  }

  private add(info: Point): TraceNode {
    const node = { ...info, id: this.trace.nodes.length + this.nodes.length, claims: [] };
    this.ids.set(stateKey(info.state), node.id);
    this.nodes.push(node);
    return node;
  }

  /** The claims are true but not shown, so they count as truncated, and can be asked about. */
  async claimsAt(formula: string, point: Point, about = this.operands): Promise<Claim[]> {
    const claims = about.map(async ({ id, operands }): Promise<Claim[]> => {
      const holds = await truthAt(this.queries, formula, id, point);
      const proof = operands.length === 0 ? "fact" : "truncated";
      return typeof holds === "boolean" ? [{ subformula: id, holds, proof, edges: [], premises: [] }] : [];
    });
    return (await Promise.all(claims)).flat();
  }

  private async link(formula: string, states: StateInfo[], agents: string[]): Promise<void> {
    for (const info of states) {
      const point = this.origin.history ? await twinOf(this.queries, this.origin, agents, info) : info;
      if (!point) continue;
      const node = this.add(point);
      node.claims = await this.claimsAt(formula, point);
      const ends: TraceEdge["ends"] = this.origin.history && [this.origin, point];
      this.edges.push({ from: this.origin.id, to: node.id, kind: "indistinguishable", agents, ends });
    }
  }

  async green(formula: string, agent: string): Promise<string> {
    const set = { kind: "satisfying", formula: `${agent}.GreenStates` } as const;
    const { states, total } = await this.queries.states(set, "0", ALIKE + 1);
    await this.link(formula, states.filter(({ state }) => !this.ids.has(stateKey(state))).slice(0, ALIKE), []);
    return `${agent} is green in ${plural(total, "state")}${this.nodes.length > 0 ? `; the picture adds ${this.nodes.length}` : ""}.`;
  }

  async alike(formula: string, { agents, pooled, green }: Knowledge): Promise<string> {
    const { id, history } = this.origin;
    const groups = pooled ? [agents] : agents.slice(0, ALIKE).map((agent) => [agent]);
    let others = 0n;
    for (const group of groups) {
      const page = await possibleAt(this.queries, this.origin, group, 16);
      others += BigInt(page.total) - 1n;
      const fresh = page.states.filter(
        (other) => !this.ids.has(stateKey(other.state)) && !other.red.some((agent) => green.includes(agent)),
      );
      await this.link(formula, fresh.slice(0, Math.floor(ALIKE / groups.length)), group);
    }
    const who = pooled ? together(agents) : "one of them";
    if (others === 0n && (pooled || agents.length <= ALIKE)) {
      return `${pooled ? who : "Each of them"} can tell state ${id} from every other state${history ? ", after this run" : ""}.`;
    }
    if (this.nodes.length === 0) return "";
    const count = BigInt(this.nodes.length) === others ? "the" : `${this.nodes.length} of the`;
    const counted = others === 1n ? "the only other state" : `${count} ${plural(others, "other state")}`;
    const which = pooled ? counted : "some states";
    return `The picture adds ${which} that ${who} cannot tell from state ${id}.`;
  }

  /** Follows the path of `run`, which starts at the origin, and returns its last node. */
  follow(run: Trace): TraceNode {
    let last = this.origin;
    for (const index of run.nodes[0]?.claims[0]?.edges ?? []) {
      const edge = run.edges[index] as TraceEdge;
      const node = this.add(run.nodes[edge.to] as TraceNode);
      this.edges.push({ ...edge, from: last.id, to: node.id });
      last = node;
    }
    return last;
  }

  /** Follows up to `forks` ways from each state. `settles` says of a state's claims that runs need not be followed past it. */
  async onward(formula: string, forks: number, settles: (claims: Claim[]) => boolean): Promise<string> {
    const queue = [this.origin];
    let whole = true;
    for (const from of queue) {
      const page = await stepsFrom(this.queries, from, {}, "0", 32);
      const isAll = page.total === String(page.steps.length);
      whole &&= isAll;
      // Some of the joint actions between two states would pass for all of them; one is plainly an example.
      const steps = isAll
        ? page.steps
        : [...new Map(page.steps.map((step) => [stateKey(step.to.state), step])).values()];
      // Under recall a state met by another run is another point, at which other things may be true.
      if (from.history) this.ids.clear();
      for (const { actions, to } of steps.filter((step) => step.to.fair)) {
        let id = this.ids.get(stateKey(to.state));
        const siblings = new Set(this.edges.filter((edge) => edge.from === from.id).map((edge) => edge.to));
        if (id === undefined && this.nodes.length < ONWARD && siblings.size < forks) {
          const node = this.add(to);
          node.claims = await this.claimsAt(formula, to);
          // A run that stands still would fill the picture with one state.
          if (!settles(node.claims) && stateKey(to.state) === stateKey(from.state)) whole = false;
          else if (!settles(node.claims)) queue.push(node);
          id = node.id;
        }
        // Where runs fork, edges back to states already drawn would bury the few that matter.
        const isFork = page.steps.some((step) => stateKey(step.to.state) !== stateKey(to.state));
        const isOld = id === this.origin.id || this.edges.some((edge) => edge.to === id && edge.from !== from.id);
        if (id === undefined || (isFork && isOld)) whole = false;
        else this.edges.push({ from: from.id, to: id, kind: "step", actions });
      }
    }
    if (this.edges.length === 0) return "";
    const which = whole ? "the runs" : "the first steps of some runs";
    return `The picture adds ${which} from state ${this.origin.id}${whole ? ", as far as they matter" : ""}.`;
  }
}

/** Whether runs need be followed no further than a state with these claims about the operands of `operator`. */
function settles(operator: Subformula["temporal"], claims: Claim[]): boolean {
  const last = claims.at(-1)?.holds;
  if (operator === "next") return true;
  if (operator === "finally") return last === true;
  if (operator === "globally") return last === false;
  return operator === "until" && (last === true || claims[0]?.holds === false);
}

export interface Request {
  formula: string;
  trace: Trace;
  node: TraceNode;
  claim: Claim;
  /** Whether the claim is a true verdict, so that any other initial state may stand in for the node. */
  anyStart: boolean;
}

/** A shortest run to a state where the first of `parts` holds, with the truth of them all there; null if there is none. */
async function runTo(queries: Queries, request: Request, parts: Subformula[]): Promise<Samples | null> {
  const { formula, trace, node, anyStart } = request;
  const [goal, consequence] = parts.map(({ text }) => text);
  const never = `AG !(${goal})`;
  // Inside a fixpoint the goal may be no formula by itself.
  const asked = anyStart ? queries.evidence(never) : explainAt(queries, never, 0, node);
  const evidence = await asked.catch(() => null);
  const run = evidence?.kind === "counterexample" ? traceOf(evidence) : undefined;
  if (run?.nodes[0]?.claims[0]?.proof !== "path") return null;
  const origin = { ...run.nodes[0], id: node.id, claims: [...node.claims] };
  const sampler = new Sampler(queries, trace, origin, parts);
  const last = sampler.follow(run);
  const claims = await sampler.claimsAt(formula, last);
  if (claims.filter(({ holds }) => holds).length < parts.length) return null;
  last.claims.push(...claims);
  const where =
    last === origin ? `Already in state ${last.id},` : `The picture adds one run to state ${last.id}, where`;
  const sentence = `${where} \`${goal}\` holds${consequence ? `, and so does \`${consequence}\`` : ""}.`;
  return { origin, nodes: sampler.nodes, edges: sampler.edges, sentence };
}

export async function sample(queries: Queries, request: Request): Promise<Samples> {
  const { formula, trace, node, claim } = request;
  const operandsOf = ({ operands }: Subformula): Subformula[] =>
    operands.flatMap((id) => trace.subformulae[id] ?? []).filter(({ sort }) => sort === "state");
  const subformula = trace.subformulae[claim.subformula] as Subformula;
  const [operands, knowledge] = [operandsOf(subformula), knowledgeOf(subformula)];
  // Only in CTL are the operands about states, and the temporal operator the whole story.
  const operator = ctlOperator(subformula);
  const implication = operator === "globally" && claim.holds && operands.find(({ kind }) => kind === "implies");
  // `AG (p -> q)` is telling where `p` holds, and `AF p` where it comes true.
  const parts = implication ? operandsOf(implication) : operator === "finally" && claim.holds ? operands : null;
  const telling =
    parts && (await runTo(queries, { ...request, anyStart: request.anyStart && Boolean(implication) }, parts));
  if (telling) return telling;

  const sampler = new Sampler(queries, trace, node, operands);
  const obliged = obligedAgent(subformula);
  // Neither says anything of a state that is not green.
  const isExempt = node.red.some((agent) => agent === obliged || knowledge?.green.includes(agent));
  const here = operator === "next" || isExempt ? [] : await sampler.claimsAt(formula, node);
  const fresh = here.filter(({ subformula: id }) => node.claims.every((known) => known.subformula !== id));
  const origin = { ...node, claims: [...node.claims, ...fresh] };
  let sentence: string;
  if (knowledge) sentence = await sampler.alike(formula, knowledge);
  else if (obliged) sentence = await sampler.green(formula, obliged);
  else
    sentence = await sampler.onward(formula, operator === "next" ? ONWARD : 2, (claims) => settles(operator, claims));
  return { origin, nodes: sampler.nodes, edges: sampler.edges, sentence };
}
