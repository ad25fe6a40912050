// The sentences of an exhibit, with their states as links and the ways to go on from what they leave unshown.

import { element } from "../../dom";
import { type Session, topicOf } from "../session";
import { renderSentence } from "../text";
import { action, type Content } from "../widgets";
import type { Exhibit, Stated } from "./exhibit";
import { knowledgeOf, obligedAgent } from "./operators";
import { mentioned, sentenceAbout, splitAtStates } from "./walk";

const OFFERS = 3;

export interface Hooks {
  /** A control that selects a state. */
  link(id: number, text: string): Content;
  addSamples(stated: Stated): void;
}

export function story(session: Session, exhibit: Exhibit, hooks: Hooks): HTMLElement {
  const { sentences, moment, trace } = exhibit;
  const linked = (text: string): Content[] =>
    splitAtStates(text).map((part, place) => {
      const id = Number(part.slice("state ".length));
      return place % 2 === 1 && trace.nodes[id] ? hooks.link(id, part) : part;
    });
  // The heading has just quoted the formula.
  const subject = trace.nodes[0]?.claims[0] && exhibit.subformula(trace.nodes[0].claims[0]).text;
  const brief = (sentence: string): string =>
    subject && subject.length > 24 ? sentence.replace(`, \`${subject}\``, ", the formula") : sentence;
  const item = (sentence: string): HTMLElement => element("li", {}, renderSentence(brief(sentence), linked));
  const items = sentences.map(item);
  items[moment ? sentenceAbout(sentences, moment.node) : -1]?.setAttribute("aria-current", "step");
  // The ways on from a claim follow the sentence that states it.
  for (const { node, claim } of exhibit.unfinished().slice(0, OFFERS)) {
    const quoted = `\`${exhibit.subformula(claim).text}\``;
    const place = sentences.findIndex((text) => text.includes(quoted) && mentioned(text).includes(node.id));
    const told =
      items[place < 0 && claim === trace.nodes[0]?.claims[0] ? exhibit.evidence.explanation.length - 1 : place];
    const line = told ?? item(`In state ${node.id}, ${quoted} ${claim.holds ? "holds" : "fails"}.`);
    if (!told) items.push(line);
    line.append(" ", ...continuations(session, exhibit, hooks, { node, claim }));
  }
  const last = exhibit.conclusion();
  if (last && mentioned(sentences.at(-1) ?? "").includes(last.node.id)) {
    items[sentences.length - 1]?.append(" ", ...continuations(session, exhibit, hooks, last));
  }
  return element("ol", { class: "v-story", "aria-label": "Explanation" }, ...items);
}

/** The ways to go on from a claim that the evidence does not show. */
export function continuations(
  session: Session,
  exhibit: Exhibit,
  hooks: Hooks,
  { node, claim }: Stated,
): HTMLElement[] {
  if (claim.proof !== "open" && claim.proof !== "truncated") return [];
  const subformula = exhibit.subformula(claim);
  // To ask again about the claim that this evidence shows would give the same answer.
  if (claim.proof === "truncated" && claim !== exhibit.evidence.nodes[0]?.claims[0]) {
    const place = { id: node.id, info: node };
    return [action(() => session.go.explain(topicOf(exhibit.formula, subformula), place), "Why?")];
  }
  const knowledge = knowledgeOf(subformula);
  const operand = exhibit.trace.subformulae[subformula.operands.at(-1) ?? -1];
  const colour = (operand?.sort === "state" ? operand : subformula).text;
  const agents = knowledge?.agents.slice(0, 3) ?? [];
  const adding = action(
    () => hooks.addSamples({ node, claim }),
    knowledge ? "Add states that look the same" : obligedAgent(subformula) ? "Add green states" : "Add next states",
  );
  const exploring = action(() => session.go.explore(node, { colour, agents }), "See it in the model");
  return exhibit.canSample(claim) ? [adding, exploring] : [exploring];
}
