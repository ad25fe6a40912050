// A claim about every run or every possible state has no trace. This adds some of those states, to show what it means.

import type { Claim, Edge, Evidence, Node, StateInfo, Subformula } from "../contract";
import type { Session } from "../session";
import type { Trace } from "../trace";
import { listed, plural, stateKey } from "../vocabulary";

const ALIKE = 4;
const ONWARD = 4;

export interface Knowledge {
  agents: string[];
  /** Whether the agents pool their views. */
  pooled: boolean;
  /** Those assumed to be in green states. */
  green: string[];
}

/** Who knows, if the operator of a modal subformula is one of knowledge. */
export function knowledgeOf({ notation }: Subformula): Knowledge | null {
  const [, operator, agents, green] = /^(K\u0302|[KDEC])_\{([^}]+)\}(?:\^\{([^}]*)\})?/.exec(notation) ?? [];
  if (!agents) return null;
  return { agents: agents.split(","), pooled: operator !== "E" && operator !== "C", green: green?.split(",") ?? [] };
}

export function isAboutRuns({ notation }: Subformula): boolean {
  return /^[∀∃]/.test(notation);
}

export interface Samples {
  /** The node that was asked about, with any further claims. */
  origin: Node;
  nodes: Node[];
  edges: Edge[];
  sentence: string;
}

class Sampler {
  readonly nodes: Node[] = [];
  readonly edges: Edge[] = [];
  private readonly ids = new Map<string, number>();

  constructor(
    private readonly session: Session,
    private readonly trace: Trace,
    private readonly origin: Node,
    private readonly operands: Subformula[],
  ) {
    this.ids.set(stateKey(origin.state), origin.id);
  }

  private add(info: StateInfo): Node {
    const node = { ...info, id: this.trace.nodes.length + this.nodes.length, claims: [] };
    this.ids.set(stateKey(info.state), node.id);
    this.nodes.push(node);
    return node;
  }

  /** The claims are true but not shown, so they count as truncated, and can be asked about. */
  async claimsAt(formula: string, { state }: StateInfo, about = this.operands): Promise<Claim[]> {
    const claims = about.map(async ({ id, operands }): Promise<Claim[]> => {
      const [holds] = await this.session.queries.truth(formula, id, [state]);
      const proof = operands.length === 0 ? "fact" : "truncated";
      return typeof holds === "boolean" ? [{ subformula: id, holds, proof, edges: [], premises: [] }] : [];
    });
    return (await Promise.all(claims)).flat();
  }

  async alike(formula: string, { agents, pooled, green }: Knowledge): Promise<string> {
    const { id, state } = this.origin;
    const groups = pooled ? [agents] : agents.slice(0, ALIKE).map((agent) => [agent]);
    let others = 0n;
    for (const group of groups) {
      const set = { kind: "indistinguishable", state, agents: group } as const;
      const page = await this.session.queries.states(set, "0", 16);
      others += BigInt(page.total) - 1n;
      const fresh = page.states.filter(
        (other) => !this.ids.has(stateKey(other.state)) && !other.red.some((agent) => green.includes(agent)),
      );
      for (const other of fresh.slice(0, Math.floor(ALIKE / groups.length))) {
        const node = this.add(other);
        node.claims = await this.claimsAt(formula, other);
        this.edges.push({ from: id, to: node.id, kind: "indistinguishable", agents: group });
      }
    }
    const who = pooled ? listed(agents) + (agents.length > 1 ? " together" : "") : "one of them";
    if (others === 0n && (pooled || agents.length <= ALIKE)) {
      return `${pooled ? who : "Each of them"} can tell state ${id} from every other state.`;
    }
    if (this.nodes.length === 0) return "";
    const count = BigInt(this.nodes.length) === others ? "the" : `${this.nodes.length} of the`;
    const counted = others === 1n ? "the only other state" : `${count} ${plural(others, "other state")}`;
    const which = pooled ? counted : "some states";
    return `The picture adds ${which} that ${who} cannot tell from state ${id}.`;
  }

  /** Follows the path of `run`, which starts at the origin, and returns its last node. */
  follow(run: Evidence): Node {
    let last = this.origin;
    for (const index of run.nodes[0]?.claims[0]?.edges ?? []) {
      const edge = run.edges[index] as Edge;
      const node = this.add(run.nodes[edge.to] as Node);
      this.edges.push({ ...edge, from: last.id, to: node.id });
      last = node;
    }
    return last;
  }

  /** `settles` says of a state's claims that runs need not be followed past it. */
  async onward(formula: string, settles: (claims: Claim[]) => boolean): Promise<string> {
    const queue = [this.origin];
    let whole = true;
    for (const from of queue) {
      const page = await this.session.queries.steps(from.state, {}, "0", 32);
      whole &&= page.total === String(page.steps.length);
      for (const { actions, to } of page.steps.filter((step) => step.to.fair)) {
        let id = this.ids.get(stateKey(to.state));
        const siblings = new Set(this.edges.filter((edge) => edge.from === from.id).map((edge) => edge.to));
        if (id === undefined && this.nodes.length < ONWARD && siblings.size < 2) {
          const node = this.add(to);
          node.claims = await this.claimsAt(formula, to);
          if (!settles(node.claims)) queue.push(node);
          id = node.id;
        }
        // Where runs fork, edges back to states already drawn would bury the few that matter.
        const forks = page.steps.some((step) => stateKey(step.to.state) !== stateKey(to.state));
        const isOld = id === this.origin.id || this.edges.some((edge) => edge.to === id && edge.from !== from.id);
        if (id === undefined || (forks && isOld)) whole = false;
        else this.edges.push({ from: from.id, to: id, kind: "step", actions });
      }
    }
    if (this.edges.length === 0) return "";
    const which = whole ? "the runs" : "the first steps of some runs";
    return `The picture adds ${which} from state ${this.origin.id}${whole ? ", as far as they matter" : ""}.`;
  }
}

/** Whether runs need be followed no further than a state with these claims about the operands of `operator`. */
function settles(operator: string, claims: Claim[]): boolean {
  const last = claims.at(-1)?.holds;
  if (operator === "○") return true;
  if (operator === "◇") return last === true;
  if (operator === "□") return last === false;
  return operator === "(" && (last === true || claims[0]?.holds === false);
}

export interface Request {
  formula: string;
  trace: Trace;
  node: Node;
  claim: Claim;
  /** Whether the claim is a true verdict, so that any other initial state may stand in for the node. */
  anyStart: boolean;
}

/** `AG (p -> q)` is telling only where `p` holds, so this shows a run that gets there, if there is one. */
async function runToPremise(session: Session, request: Request, sides: Subformula[]): Promise<Samples | null> {
  const { formula, trace, node, anyStart } = request;
  const [premise, conclusion] = sides.map(({ text }) => text);
  const never = `AG !(${premise})`;
  // Inside a fixpoint the premise may be no formula by itself.
  const asked = anyStart ? session.queries.evidence(never) : session.queries.explain(never, 0, node.state);
  const run = await asked.catch(() => null);
  if (run?.kind !== "counterexample" || run.nodes[0]?.claims[0]?.proof !== "path") return null;
  const origin = { ...run.nodes[0], id: node.id, claims: [...node.claims] };
  const sampler = new Sampler(session, trace, origin, sides);
  const last = sampler.follow(run);
  last.claims.push(...(await sampler.claimsAt(formula, last)));
  const where = last === origin ? `In state ${last.id}` : `The picture adds a run to state ${last.id}. There`;
  const sentence = `${where}, for instance, \`${premise}\` holds, and so does \`${conclusion}\`.`;
  return { origin, nodes: sampler.nodes, edges: sampler.edges, sentence };
}

export async function sample(session: Session, request: Request): Promise<Samples> {
  const { formula, trace, node, claim } = request;
  const operandsOf = ({ operands }: Subformula): Subformula[] =>
    operands.flatMap((id) => trace.subformulae[id] ?? []).filter(({ sort }) => sort === "state");
  const subformula = trace.subformulae[claim.subformula] as Subformula;
  const [operands, knowledge] = [operandsOf(subformula), knowledgeOf(subformula)];
  // Only in CTL are the operands about states, and the sign after the quantifier the whole story.
  const operator = operands.length > 0 && !knowledge ? subformula.notation.charAt(1) : "";
  const implication = operator === "□" && claim.holds && operands.find(({ english }) => english.startsWith("if "));
  const telling = implication && (await runToPremise(session, request, operandsOf(implication)));
  if (telling) return telling;

  const sampler = new Sampler(session, trace, node, operands);
  const here = operator === "○" ? [] : await sampler.claimsAt(formula, node);
  const fresh = here.filter(({ subformula: id }) => node.claims.every((known) => known.subformula !== id));
  const origin = { ...node, claims: [...node.claims, ...fresh] };
  const sentence = await (knowledge
    ? sampler.alike(formula, knowledge)
    : sampler.onward(formula, (claims) => settles(operator, claims)));
  return { origin, nodes: sampler.nodes, edges: sampler.edges, sentence };
}
