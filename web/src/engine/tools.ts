// The engine's quick jobs. They share one worker among all playgrounds of a page, which no long check holds up.

import { checker, Engine } from "./engine";
import { type CheckOptions, DEFAULT_OPTIONS } from "./options";
import type { Recall, Report } from "./types";
import type { Reading } from "./worker";

const engine = new Engine(checker(() => false));

/** Finds mistakes of syntax, names and types. `formulae` stand in for the model's own. */
export function parse(source: string, options: CheckOptions & { formulae?: string[] }): Promise<Report> {
  return engine.call((api) => api.load(source, options));
}

/** Null for a formula that has a mistake, or is too long to read. */
export function read(source: string, options: CheckOptions, formula: string): Promise<Reading | null> {
  return engine.call((api) => api.read(source, options, formula));
}

/** Which of the model's formulae is `formula`, however that is spaced and spelt. It is -1 if none is. */
export function find(source: string, options: CheckOptions, formula: string): Promise<number> {
  return engine.call((api) => api.find(source, options, formula));
}

/** What the text's own `Recall` line comes to; null if the text has a mistake. */
export function writtenRecall(source: string, { constants = {} }: CheckOptions): Promise<Recall | null> {
  return engine.call((api) => api.recallOf(source, { ...DEFAULT_OPTIONS, constants }));
}

export function format(source: string): Promise<string> {
  return engine.call((api) => api.format(source));
}

export function decode(bytes: Uint8Array): Promise<string> {
  return engine.call((api) => api.decode(bytes));
}
