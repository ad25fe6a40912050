// Runs in a worker and holds one model. Every call is synchronous, so only terminating the worker interrupts it.

import { expose } from "comlink";
import init, { Checker } from "../../pkg/ispl_wasm";
import { type Answer, answerOf } from "./answer";
import { isCancelled } from "./lean";
import type { CheckOptions } from "./options";
import type { QueryName } from "./queries";
import type { FormulaReport, Progress, Recall, Report } from "./types";

export interface Decided {
  index: number;
  formula: FormulaReport;
}

/** What a worker says in the middle of a call. */
export interface News {
  progress?: Progress;
  decided?: Decided;
}

/** A formula in mathematical notation and in plain English. */
export interface Reading {
  notation: string;
  english: string;
}

/** Nobody reads the English of a longer formula, and making it is quadratic. */
const LONGEST_READ = 2_000;

let checker: Checker | undefined;

function loaded(): Checker {
  if (!checker) throw new Error("no model is loaded");
  return checker;
}

// A plain message rather than a comlink callback, whose replies would pile up while the worker is busy.
function tell(news: News): void {
  postMessage({ news });
}

function readingOf(reader: Checker, text: string): Reading | null {
  if (text.length > LONGEST_READ) return null;
  const answer = answerOf(() => reader.subformulae(text)[0]);
  const whole = "value" in answer && answer.value;
  return whole ? { notation: whole.notation, english: whole.english } : null;
}

/** Leaves the loaded model alone. */
function read(source: string, options: CheckOptions, text: string): Reading | null {
  const reader = new Checker(source, { ...options, formulae: [text] }, () => {});
  const reading = readingOf(reader, text);
  reader.free();
  return reading;
}

/** The index of the first of the model's formulae that reads as `text` does, or -1. */
function find(source: string, options: CheckOptions, text: string): number {
  const reader = new Checker(source, options, () => {});
  const wanted = readingOf(reader, text);
  const matches = (formula: FormulaReport): boolean => {
    const reading = readingOf(reader, formula.text);
    return reading?.notation === wanted?.notation && reading?.english === wanted?.english;
  };
  const index = wanted ? reader.report().formulae.findIndex(matches) : -1;
  reader.free();
  return index;
}

/** Null if the text has a mistake. */
function recallOf(source: string, options: CheckOptions): Recall | null {
  const reader = new Checker(source, { ...options, formulae: [] }, () => {});
  const answer = answerOf(() => reader.model().recall);
  reader.free();
  return "value" in answer ? answer.value : null;
}

/** Tells each verdict as it is reached, since the next formula may never end. The lean checker stops where it must. */
function decide(indices: number[]): Report {
  for (const index of indices) {
    const formula = loaded().check(index);
    if (formula && isCancelled(formula)) break;
    if (formula) tell({ decided: { index, formula } });
  }
  return loaded().report();
}

const api = {
  async start(module: WebAssembly.Module): Promise<void> {
    await init({ module_or_path: module });
  },
  format: (source: string): string => Checker.format(source),
  decode: (bytes: Uint8Array): string => Checker.decode(bytes),
  /** Parses and checks names, nothing more. */
  load(source: string, options: CheckOptions & { formulae?: string[] }): Report {
    checker?.free();
    checker = new Checker(source, options, (progress) => tell({ progress }));
    return checker.report();
  },
  read,
  find,
  recallOf,
  explore: (): Report => loaded().explore(),
  decide,
  tryFormula: (text: string): Report => loaded().tryFormula(text),
  query(name: QueryName | "equilibriumFormula", parameters: unknown[]): Answer {
    const target = loaded();
    return answerOf(() => Reflect.apply(target[name], target, parameters));
  },
};

export type WorkerApi = typeof api;

expose(api);
