// The order in which to step through a trace, and what to say at each stop.

import type { Edge } from "../../engine/types";
import { groupBy } from "../group-by";
import { summary } from "../words/actions";
import type { Cast } from "../words/cast";
import { together } from "../words/phrases";
import type { Trace } from "../words/trace";

export interface Stop {
  node: number;
  /** How it is reached; nothing at a start. */
  edge?: Edge;
  /** Whether the node has been visited already. */
  again: boolean;
}

/** Depth first, so that each run is followed to its end. Every edge has its stop. */
export function walk({ nodes, edges }: Trace): Stop[] {
  const leaving = groupBy(edges, (edge) => edge.from);
  const stops: Stop[] = [];
  const seen = new Set<number>();
  for (const { id } of nodes) {
    const pending: { node: number; edge?: Edge }[] = seen.has(id) ? [] : [{ node: id }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const again = seen.has(next.node);
      stops.push({ ...next, again });
      seen.add(next.node);
      if (!again) pending.push(...(leaving.get(next.node) ?? []).map((edge) => ({ node: edge.to, edge })).reverse());
    }
  }
  return stops;
}

export function caption({ node, edge, again }: Stop, { enabled }: Trace, cast: Cast): string {
  if (!edge) return `Start in state ${node}.`;
  if (edge.agents?.length === 0) return `The system can also be in state ${node}.`;
  if (edge.agents) {
    return `${together(edge.agents)} cannot tell state ${edge.from} from state ${node}.`;
  }
  const actions = summary(edge.actions ?? {}, cast, enabled.get(edge.from));
  const where =
    edge.from === node ? `Stay in state ${node}` : `From state ${edge.from} ${again ? "back " : ""}to state ${node}`;
  return actions ? `${where} by \`${actions}\`.` : `${where}.`;
}

/** Splits text into its words and, at the odd places, its mentions of states. */
export function splitAtStates(text: string): string[] {
  return text.split(/\b(state \d+)\b/);
}

export function mentioned(sentence: string): number[] {
  const prose = sentence.replace(/`[^`]*`/g, "");
  return splitAtStates(prose).flatMap((part, place) => (place % 2 === 1 ? Number(part.slice(6)) : []));
}

/** The place of the sentence that tells of a node: the first that names it, or else that spans it. */
export function sentenceAbout(sentences: readonly string[], node: number): number {
  const mentions = sentences.map(mentioned);
  const naming = mentions.findIndex((ids) => ids.includes(node));
  return naming >= 0 ? naming : mentions.findIndex((ids) => Math.min(...ids) < node && node < Math.max(...ids));
}
