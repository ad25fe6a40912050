// The engine's quick jobs. They share one worker among all playgrounds of a page, which no long check holds up.

import type { CheckOptions } from "../options";
import { Engine } from "./engine";
import type { Report } from "./types";

const engine = new Engine();

/** Finds mistakes of syntax, names and types. `formulae` stand in for the model's own. */
export function parse(source: string, options: CheckOptions & { formulae?: string[] }): Promise<Report> {
  return engine.call((api) => api.load(source, options));
}

export function format(source: string): Promise<string> {
  return engine.call((api) => api.format(source));
}

export function decode(bytes: Uint8Array): Promise<string> {
  return engine.call((api) => api.decode(bytes));
}
