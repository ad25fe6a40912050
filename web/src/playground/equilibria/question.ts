// A question about equilibria as the user fills it in, and the formula that it comes to.

import type { EquilibriumWriter } from "../../engine/equilibria";
import type { AgentGoal, ModelInfo } from "../../engine/types";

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

/** To reach the proposition that is named after the agent, as `ann_wins` is, or has its number. Of several, none. */
function suggestedGoal(agent: string, { propositions }: ModelInfo): string {
  const words = wordsOf(agent);
  const number = words.find((word) => /^\d/.test(word));
  const named = propositions.filter((name) => words.every((word) => wordsOf(name).includes(word)));
  const numbered = propositions.filter((name) => number !== undefined && wordsOf(name).includes(number));
  const own = named.length > 0 ? named : numbered;
  return own.length === 1 ? `F ${own[0]}` : "";
}

/** Each player's goal, as typed or else as suggested. */
export function goalsOf({ goals }: Question, model: ModelInfo): Map<string, string> {
  return new Map(playersOf(model).map((agent) => [agent, goals.get(agent) ?? suggestedGoal(agent, model)]));
}

function statedGoals(question: Question, model: ModelInfo): AgentGoal[] {
  return [...goalsOf(question, model)]
    .map(([agent, formula]) => ({ agent, formula }))
    .filter(({ formula }) => formula.trim() !== "");
}

/** Beside its field, a message need not say which that is. */
function unprefixed(message: string): string {
  return message.replace(/^the (goal of `\w+`|property): /, "");
}

export async function written(writer: EquilibriumWriter, question: Question, model: ModelInfo): Promise<Written> {
  const goals = statedGoals(question, model);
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

function bare(formula: string): string {
  return formula.trim().replace(/\s*;$/, "");
}

/** The formula as it stands in the text: under its caption, with a line for each agent's deviation. */
export function entryOf(formula: string, question: Question, model: ModelInfo): string {
  const asked = question.isUniversal
    ? `Does every Nash equilibrium satisfy ${bare(question.property)}?`
    : "Is there a Nash equilibrium?";
  const wants = statedGoals(question, model).map((goal) => `${goal.agent} wants ${bare(goal.formula)}`);
  return `-- ${asked} ${wants.join(", ")}.\n  ${formula.replace(/ (\(+<<y_)/g, "\n    $1")}`;
}
