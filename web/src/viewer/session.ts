// What the three panels share: one checked model, and the ways from one panel to another.

import type { Actions, Queries, State, StateInfo, Step, Subformula, ViewerHost } from "./contract";
import type { Settings } from "./settings";
import { stateKey, Vocabulary, varying } from "./vocabulary";

/** A subformula that can be asked about at a state. */
export interface Topic {
  formula: string;
  subformula: number;
  text: string;
}

/** A state as the user knows it. */
export interface Place {
  id: number;
  info: StateInfo;
}

export interface Navigator {
  explain(topic: Topic, place: Place): void;
  explore(info: StateInfo, view?: { colour: string; agents: string[] }): void;
  simulate(info: StateInfo): void;
}

export interface Session {
  queries: Queries;
  /** Made anew for each check, so it tells one model from the next. */
  words: Vocabulary;
  settings: Settings;
  /** Lights lines up in the editor. */
  light: ViewerHost["highlightLines"];
  go: Navigator;
  /** The selected formula. */
  formula: string | null;
  /** Its subformulae about states, and then the model's other propositions. */
  topics: Topic[];
}

const SAMPLES = 9n;
const OUTCOMES = 256;

/** Enough initial states, spread over them all, to see in which variables they differ. */
async function someStarts(queries: Queries): Promise<State[]> {
  const first = await queries.states({ kind: "initial" }, "0", 16);
  const total = BigInt(first.total);
  const offsets = total > 16n ? Array.from({ length: Number(SAMPLES) }, (_, n) => BigInt(n + 1)) : [];
  const pages = offsets.map((n) => queries.states({ kind: "initial" }, String(((total - 1n) * n) / SAMPLES), 1));
  return [first, ...(await Promise.all(pages))].flatMap((page) => page.states.map((info) => info.state));
}

export async function readVocabulary(queries: Queries, settings: Settings): Promise<Vocabulary> {
  const [model, starts] = await Promise.all([queries.model(), queries.starts ?? someStarts(queries)]);
  return new Vocabulary(model, varying(starts), () => settings.hidden);
}

export function topicOf(formula: string, { id, text }: Subformula): Topic {
  return { formula, subformula: id, text };
}

export async function readTopics(queries: Queries, words: Vocabulary, formula: string | null): Promise<Topic[]> {
  // A formula that cannot be read has no subformulae; the evidence panel says why.
  const subformulae = formula === null ? [] : await queries.subformulae(formula).catch(() => []);
  const topics = [
    ...subformulae.filter(({ sort }) => sort === "state").map((subformula) => topicOf(formula ?? "", subformula)),
    ...words.model.propositions.map((name) => ({ formula: name, subformula: 0, text: name })),
  ];
  const seen = new Set<string>();
  return topics.filter(({ text }) => !seen.has(text) && seen.add(text));
}

/** The step from `from` to `to` under `actions`, if it is among the first of that joint action's outcomes. */
export async function findStep(queries: Queries, from: State, actions: Actions, to: State): Promise<Step | undefined> {
  const { steps } = await queries.steps(from, actions, "0", OUTCOMES);
  return steps.find((step) => stateKey(step.to.state) === stateKey(to));
}
