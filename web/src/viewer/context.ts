// What the tabs share: one checked model, and what is known of it and of the selected formula.

import type { Queries } from "../engine/queries";
import type { Actions, Diagnostic, ModelInfo, State, Subformula } from "../engine/types";
import { knowersIn } from "./evidence/operators";
import { type Point, type StepOnward, stepsFrom } from "./points";
import { stateKey, varying } from "./words/states";

/** A subformula that can be asked about at a state. */
export interface Topic {
  formula: string;
  subformula: number;
  text: string;
}

/** A state as the user knows it. */
export interface Place {
  id: number;
  info: Point;
}

/** Made anew for each check, so it tells one model from the next. */
export interface Survey {
  queries: Queries;
  model: ModelInfo;
  /** The variables in which initial states differ. */
  unsettled: string[];
  /** Null where counting would mean exploring the whole model. */
  counts: { initial: bigint; reachable: bigint } | null;
  /** The agents whose knowledge the model's formulae are about, the most often first. */
  knowers: string[];
}

export interface Context extends Survey {
  survey: Survey;
  /** The selected formula. */
  formula: string | null;
  warning: Diagnostic | null;
  /** The selected formula's subformulae, the whole first. */
  subformulae: Subformula[];
  /** Those of them that are about states, and then the model's other propositions. */
  topics: Topic[];
}

/** Initial states are sampled at the beginning, and at this many places spread over the rest. */
const STARTS = { first: 16, spread: 9n };
/** The formulae that are read to see what a model is about. */
const MOST_READ = 24;
/** The outcomes of one joint action that are searched for a step. */
const OUTCOMES = 256;

/** Enough initial states to see in which variables they differ. */
async function someStarts(queries: Queries, total: bigint): Promise<State[]> {
  const places = total > STARTS.first ? Array.from({ length: Number(STARTS.spread) }, (_, n) => BigInt(n + 1)) : [];
  const pages = await Promise.all([
    queries.states({ kind: "initial" }, "0", STARTS.first),
    ...places.map((n) => queries.states({ kind: "initial" }, String(((total - 1n) * n) / STARTS.spread), 1)),
  ]);
  return pages.flatMap((page) => page.states.map((info) => info.state));
}

/** A formula that cannot be read has none; the evidence tab says why. */
function subformulaeOf(queries: Queries, formula: string | null): Promise<Subformula[]> {
  return formula === null ? Promise.resolve([]) : queries.subformulae(formula).catch(() => []);
}

export async function readSurvey(queries: Queries, formulae: readonly string[]): Promise<Survey> {
  const count = async (kind: "initial" | "reachable"): Promise<bigint> =>
    BigInt((await queries.states({ kind }, "0", 0)).total);
  const counts = queries.starts ? null : { initial: await count("initial"), reachable: await count("reachable") };
  const [model, starts, read] = await Promise.all([
    queries.model(),
    queries.starts ?? someStarts(queries, counts?.initial ?? 0n),
    Promise.all(formulae.slice(0, MOST_READ).map((formula) => subformulaeOf(queries, formula))),
  ]);
  const knowers = knowersIn(read.flat());
  return { queries, model, unsettled: varying(starts), counts, knowers };
}

export function topicOf(formula: string, { id, text }: Subformula): Topic {
  return { formula, subformula: id, text };
}

export async function readContext(
  survey: Survey,
  formula: string | null,
  warning: Diagnostic | null,
): Promise<Context> {
  const subformulae = await subformulaeOf(survey.queries, formula);
  const all = [
    ...subformulae.filter(({ sort }) => sort === "state").map((subformula) => topicOf(formula ?? "", subformula)),
    ...survey.model.propositions.map((name) => ({ formula: name, subformula: 0, text: name })),
  ];
  const seen = new Set<string>();
  const topics = all.filter(({ text }) => !seen.has(text) && seen.add(text));
  return { ...survey, survey, formula, warning, subformulae, topics };
}

/** The propositions that the selected formula speaks of. */
export function propositionsOf({ subformulae }: Context): string[] {
  return [...new Set(subformulae.filter(({ kind }) => kind === "proposition").map(({ text }) => text))];
}

/** The step from `from` to `to` under `actions`, if it is among the first of that joint action's outcomes. */
export async function findStep(
  queries: Queries,
  from: Point,
  actions: Actions,
  to: State,
): Promise<StepOnward | undefined> {
  const { steps } = await stepsFrom(queries, from, actions, "0", OUTCOMES);
  return steps.find((step) => stateKey(step.to.state) === stateKey(to));
}
