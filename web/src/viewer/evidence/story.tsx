// The sentences of an exhibit, with their states as links and the ways to go on from what they leave unshown.

import type { ComponentChildren, JSX } from "preact";
import { RECALLS } from "../../engine/options";
import { Sentence } from "../../ui/markup";
import { topicOf } from "../context";
import { Action, Link } from "../controls/buttons";
import type { ViewerStore } from "../store";
import {
  canSample,
  conclusion,
  type Exhibit,
  ownSentences,
  type Stated,
  stopOf,
  subformulaOf,
  unfinished,
} from "./exhibit";
import { knowledgeOf, obligedAgent, rangeOf } from "./operators";
import { mentioned, sentenceAbout, splitAtStates } from "./walk";

/** The claims that get ways to go on; the inspector has those of the rest. */
const OFFERS = 3;
/** In characters. A longer formula is not quoted again under the heading. */
const QUOTED = 24;
/** More agents' doubts than this would bury the state that was asked about. */
const MOST_AGENTS = 3;

/** Marks the sentence that says who deviates, to what, and what they gain. */
const DEVIATING = " can deviate to ";

interface Props {
  store: ViewerStore;
  exhibit: Exhibit;
}

/** The sentences, with "the formula" for the one that the heading has just quoted. */
export function told(exhibit: Exhibit): string[] {
  const claim = exhibit.trace.nodes[0]?.claims[0];
  if (!claim) return [...exhibit.sentences];
  const whole = subformulaOf(exhibit, claim);
  const { text: subject, kind } = whole;
  // An open claim is stated, and then said to have no trace. After the verdict on all initial states, that is twice.
  const followsVerdict = claim.holds && !exhibit.uniform && exhibit.evidence.explanation.length === 2;
  const isRestated = followsVerdict && claim.proof === "open" && kind !== "strategy";
  return exhibit.sentences.map((text, place) => {
    if (isRestated && place === 1) return `That depends on ${rangeOf(whole)}, so no single trace can show it.`;
    return subject.length > QUOTED ? text.replace(`, \`${subject}\``, ", the formula") : text;
  });
}

/** The ways to go on from a claim that the evidence does not show. */
export function Continuations({ store, exhibit, stated }: Props & { stated: Stated }): JSX.Element | null {
  const { node, claim } = stated;
  if (claim.proof !== "open" && claim.proof !== "truncated") return null;
  const subformula = subformulaOf(exhibit, claim);
  // What depends on strategies or a run has no truth at a state alone.
  if (subformula.sort === "path") return null;
  // To ask again about the claim that this evidence shows would give the same answer.
  if (claim.proof === "truncated" && claim !== exhibit.evidence.nodes[0]?.claims[0]) {
    return (
      <Action onClick={() => store.explain(topicOf(exhibit.formula, subformula), { id: node.id, info: node })}>
        Why?
      </Action>
    );
  }
  const knowledge = knowledgeOf(subformula);
  const operand = exhibit.trace.subformulae[subformula.operands.at(-1) ?? -1];
  const colour = (operand?.sort === "state" ? operand : subformula).text;
  const agents = knowledge?.agents.slice(0, MOST_AGENTS) ?? [];
  const adding = knowledge
    ? "Add states that look the same"
    : obligedAgent(subformula)
      ? "Add green states"
      : "Add next states";
  return (
    <>
      {canSample(exhibit, claim) && <Action onClick={() => store.tabs.evidence.addSamples(stated)}>{adding}</Action>}
      <Action onClick={() => store.explore(node, { colour, agents })}>See it in the model</Action>
    </>
  );
}

/** Says, apart from the story, that the formula is false only for want of recall, and offers that. */
export function Forgetting({ store, exhibit: { evidence } }: Props): JSX.Element | null {
  const [recall, { onRecall }] = [evidence.holds_with, store];
  if (!recall) return null;
  return (
    <p class="v-forgetting">
      <span>
        <Sentence text={evidence.explanation.at(-1) ?? ""} />
      </span>
      {onRecall && <Action onClick={() => onRecall(recall)}>Check with {RECALLS[recall].toLowerCase()}</Action>}
    </p>
  );
}

export function Story({ store, exhibit }: Props): JSX.Element {
  const { sentences, trace, evidence } = exhibit;
  const items = told(exhibit).map((text) => ({ text, offers: [] as Stated[] }));
  const lastOwn = ownSentences(evidence).length - 1;
  // The ways on from one of several claims follow the sentence that states it.
  const open = unfinished(exhibit)
    .filter(({ claim }) => subformulaOf(exhibit, claim).sort === "state")
    .slice(0, OFFERS);
  for (const stated of open) {
    const { node, claim } = stated;
    const quoted = `\`${subformulaOf(exhibit, claim).text}\``;
    const place = sentences.findIndex((text) => text.includes(quoted) && mentioned(text).includes(node.id));
    const item = items[place < 0 && claim === trace.nodes[0]?.claims[0] ? lastOwn : place];
    if (item) (open.length === 1 ? (items.at(-1) ?? item) : item).offers.push(stated);
    else items.push({ text: `In state ${node.id}, ${quoted} ${claim.holds ? "holds" : "fails"}.`, offers: [stated] });
  }
  const last = conclusion(exhibit);
  if (last && mentioned(sentences.at(-1) ?? "").includes(last.node.id)) items[sentences.length - 1]?.offers.push(last);

  const linked = (words: string): ComponentChildren =>
    splitAtStates(words).map((part, place) => {
      const id = Number(part.slice("state ".length));
      return place % 2 === 1 && trace.nodes[id] ? (
        <Link onClick={() => store.tabs.evidence.select(id)}>{part}</Link>
      ) : (
        part
      );
    });
  const stop = stopOf(exhibit);
  const current = stop ? sentenceAbout(sentences, stop.node) : -1;
  return (
    <ol class="v-story" aria-label="Explanation">
      {items.map(({ text, offers }, place) => (
        <li
          key={place}
          class={text.includes(DEVIATING) ? "v-gain" : undefined}
          aria-current={place === current ? "step" : undefined}
        >
          <Sentence text={text} plain={linked} />{" "}
          {offers.map((stated) => (
            <Continuations key={stated.claim} store={store} exhibit={exhibit} stated={stated} />
          ))}
        </li>
      ))}
    </ol>
  );
}
