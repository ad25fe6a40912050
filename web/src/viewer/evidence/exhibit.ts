// One piece of evidence as the user has it: with the states added to it, and how far it has been walked.

import type { Claim, Evidence, Node, Subformula, ViewerTab } from "../contract";
import type { Session } from "../session";
import type { Trace } from "../trace";
import { isAboutRuns, knowledgeOf, obligedAgent } from "./operators";
import { sample } from "./samples";
import { type Moment, walk } from "./walk";

export interface Stated {
  node: Node;
  claim: Claim;
}

/** Whether a verdict's evidence is about the model under one uniform strategy, which exploration does not keep to. */
export function isUniform({ strategies }: Evidence): boolean {
  return strategies.some((table) => table.claim === null);
}

export class Exhibit {
  readonly trace: Trace;
  readonly sentences: string[];
  moments: Moment[];
  /** An index into `moments`; null before the walk begins. */
  position: number | null = null;
  /** Whether the walk is by the stepper, which fades what lies ahead. */
  stepping = false;
  inspecting = false;
  whole = false;
  private readonly sampled = new Set<Claim>();

  /** `origin` says where a "why?" was asked. */
  constructor(
    readonly evidence: Evidence,
    readonly formula: string,
    readonly origin?: { tab: ViewerTab; state: number; uniform: boolean },
  ) {
    this.trace = { nodes: [...evidence.nodes], edges: [...evidence.edges], subformulae: evidence.subformulae };
    this.sentences = [...evidence.explanation];
    this.moments = walk(this.trace);
  }

  get moment(): Moment | undefined {
    return this.moments[this.position ?? -1];
  }

  get uniform(): boolean {
    return this.origin?.uniform ?? isUniform(this.evidence);
  }

  subformula(claim: Claim): Subformula {
    return this.trace.subformulae[claim.subformula] as Subformula;
  }

  /** The engine's claims that it has not shown: the first about each subformula. */
  unfinished(): Stated[] {
    const seen = new Set<number>();
    return this.evidence.nodes
      .flatMap(({ id, claims }) => claims.map((claim) => ({ node: this.trace.nodes[id] as Node, claim })))
      .filter(({ claim }) => claim.proof === "open" || claim.proof === "truncated")
      .filter(({ claim }) => !seen.has(claim.subformula) && seen.add(claim.subformula));
  }

  /** The claim at which the added run ends, if there is more to ask about it. */
  conclusion(): Stated | undefined {
    const node = this.trace.nodes.at(-1);
    const claim = node?.claims.at(-1);
    return node && claim?.proof === "truncated" && this.sampled.size > 0 ? { node, claim } : undefined;
  }

  canSample(claim: Claim): boolean {
    const subformula = this.subformula(claim);
    const isUniversal = Boolean(knowledgeOf(subformula) ?? obligedAgent(subformula)) || isAboutRuns(subformula);
    return claim.proof === "open" && isUniversal && !this.uniform && !this.sampled.has(claim);
  }

  async addSamples(session: Session, node: Node, claim: Claim): Promise<void> {
    const size = this.trace.nodes.length;
    const { formula, trace } = this;
    const anyStart = !this.origin && claim.subformula === 0 && claim.holds && size === 1;
    const { origin, nodes, edges, sentence } = await sample(session, { formula, trace, node, claim, anyStart });
    // Another request may have finished meanwhile, and taken these nodes' numbers.
    if (size !== this.trace.nodes.length || this.sampled.has(claim)) return;
    this.sampled.add(claim);
    this.trace.nodes[node.id] = origin;
    this.trace.nodes.push(...nodes);
    this.trace.edges.push(...edges);
    if (sentence) this.sentences.push(sentence);
    const current = this.moment?.node ?? null;
    this.moments = walk(this.trace);
    this.goTo(current);
  }

  goTo(node: number | null): void {
    const position = this.moments.findIndex((moment) => moment.node === node);
    this.position = position < 0 ? null : position;
    this.stepping = false;
  }
}
