// A question about equilibria as the user fills it in, and the formula that it comes to.

import type { EquilibriumWriter } from "../../engine/equilibria";
import type { ModelInfo } from "../../engine/types";

export interface Question {
  /** By agent. One that is absent has not been typed, and so has its suggestion. */
  goals: ReadonlyMap<string, string>;
  /** Whether it is about every equilibrium, rather than whether there is one. */
  isUniversal: boolean;
  property: string;
}

export const FIRST_QUESTION: Question = { goals: new Map(), isUniversal: false, property: "" };

export interface Written {
  /** Null while anything is amiss. */
  formula: string | null;
  /** By agent. */
  goalErrors: ReadonlyMap<string, string>;
  /** What is wrong with the property, or with the goals together. */
  error: string;
}

function playersOf({ agents }: ModelInfo): string[] {
  return agents.filter(({ actions }) => actions.length > 0).map(({ name }) => name);
}

/** A question, and the model in which it was last changed. */
export interface Kept {
  model: ModelInfo;
  question: Question;
}

/** Whether they are equal, or share most of the shorter. */
function areAlike(some: readonly string[], others: readonly string[]): boolean {
  const known = new Set(others);
  const shared = some.filter((name) => known.has(name)).length;
  return 2 * shared > Math.min(some.length, others.length) || some.join() === others.join();
}

/** Goes by the names that goals use, which outlast edits and other sizes, however the text was opened. */
export function isAbout({ model }: Kept, other: ModelInfo): boolean {
  return areAlike(playersOf(model), playersOf(other)) && areAlike(model.propositions, other.propositions);
}

function wordsOf(name: string): string[] {
  return name.toLowerCase().match(/[a-z]+|\d+/g) ?? [];
}

/** To reach the first proposition that is named after the agent, as `ann_wins` is, or that has its number. */
function suggestedGoal(agent: string, { propositions }: ModelInfo): string {
  const words = wordsOf(agent);
  const number = words.find((word) => /^\d/.test(word));
  const named = propositions.find((name) => words.every((word) => wordsOf(name).includes(word)));
  const own = named ?? propositions.find((name) => number !== undefined && wordsOf(name).includes(number));
  return own ? `F ${own}` : "";
}

/** Each player's goal, as typed or else as suggested. Where no name is a hint, the first to have a choice gets one. */
export function goalsOf({ goals }: Question, model: ModelInfo): Map<string, string> {
  const suggested = new Map(playersOf(model).map((agent) => [agent, suggestedGoal(agent, model)]));
  // The Environment comes first, and seldom wants anything.
  const chooser = model.agents.slice(1).find(({ actions }) => actions.length > 1);
  const [proposition] = model.propositions;
  if (chooser && proposition && ![...suggested.values()].some(Boolean)) suggested.set(chooser.name, `F ${proposition}`);
  return new Map([...suggested].map(([agent, goal]) => [agent, goals.get(agent) ?? goal]));
}

/** Beside its field, a message need not say which that is. */
function unprefixed(message: string): string {
  return message.replace(/^the (goal of `\w+`|property): /, "");
}

export async function written(writer: EquilibriumWriter, question: Question, model: ModelInfo): Promise<Written> {
  const goals = [...goalsOf(question, model)]
    .map(([agent, formula]) => ({ agent, formula }))
    .filter(({ formula }) => formula.trim() !== "");
  const goalErrors = new Map<string, string>();
  for (const goal of goals) {
    const answer = await writer.write([goal]);
    if ("refusal" in answer) goalErrors.set(goal.agent, unprefixed(answer.refusal));
  }
  if (goalErrors.size > 0) return { formula: null, goalErrors, error: "" };
  const answer = await writer.write(goals, question.isUniversal ? question.property : undefined);
  return "refusal" in answer
    ? { formula: null, goalErrors, error: unprefixed(answer.refusal) }
    : { formula: answer.value, goalErrors, error: "" };
}

/** The formula as it stands in the text: under its caption, with a line for each agent's deviation. */
export function entryOf(formula: string, { isUniversal, property }: Question): string {
  const caption = isUniversal
    ? `Does every Nash equilibrium satisfy ${property.trim().replace(/\s*;$/, "")}?`
    : "Is there a Nash equilibrium?";
  return `-- ${caption}\n  ${formula.replace(/ (\(+<<y_)/g, "\n    $1")}`;
}
