// How a model is checked. Links and saved work keep these, so a field may be added but never changed.

import type { Recall } from "./types";

export interface CheckOptions {
  strict: boolean;
  atlk: 0 | 1 | 2;
  uniform: boolean;
  uniform_group?: string;
  /** In place of what the text says. */
  recall?: Recall;
  /** Left out when it is off. */
  abstraction?: true;
  /** Values in place of those that the text gives its constants. Left out when there are none. */
  constants?: Record<string, number>;
}

export const DEFAULT_OPTIONS: CheckOptions = { strict: false, atlk: 1, uniform: false };

export const RECALLS: Record<Recall, string> = { none: "No recall", clock: "A clock", perfect: "Perfect recall" };

export function isRecall(value: unknown): value is Recall {
  return typeof value === "string" && Object.hasOwn(RECALLS, value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A map, since a constant may be called `constructor`. */
export function givenConstants({ constants = {} }: CheckOptions): Map<string, number> {
  return new Map(Object.entries(constants));
}

export function withConstants(options: CheckOptions, given: Iterable<[string, number]>): CheckOptions {
  const { constants: _, ...others } = options;
  // In one order, so that the same values are the same JSON.
  const sorted = [...given].sort(([one], [other]) => (one < other ? -1 : 1));
  return sorted.length > 0 ? { ...others, constants: Object.fromEntries(sorted) } : others;
}

/** An option that is missing takes its default. One that this release cannot honour is listed in `ignored`. */
export function readOptions(stored: unknown): { options: CheckOptions; ignored: string[] } {
  let options = { ...DEFAULT_OPTIONS };
  const ignored: string[] = [];
  for (const [name, value] of Object.entries(isRecord(stored) ? stored : {})) {
    if ((name === "strict" || name === "uniform") && typeof value === "boolean") options[name] = value;
    else if (name === "atlk" && (value === 0 || value === 1 || value === 2)) options.atlk = value;
    else if (name === "uniform_group" && typeof value === "string") options.uniform_group = value;
    else if (name === "recall" && isRecall(value)) options.recall = value;
    else if (name === "abstraction" && typeof value === "boolean")
      Object.assign(options, value && { abstraction: true });
    else if (name === "constants" && isRecord(value) && Object.values(value).every(Number.isSafeInteger))
      options = withConstants(options, Object.entries(value as Record<string, number>));
    else ignored.push(name);
  }
  if (options.uniform_group !== undefined) options.uniform = true;
  return { options, ignored };
}

export function sameOptions(one: CheckOptions, other: CheckOptions): boolean {
  const names = Object.keys({ ...one, ...other }) as (keyof CheckOptions)[];
  return names.every((name) => JSON.stringify(one[name]) === JSON.stringify(other[name]));
}

/** The values given to constants, each as `n = 4`. */
export function sizesOf(options: CheckOptions): string[] {
  return [...givenConstants(options)].map(([name, value]) => `${name} = ${value}`);
}

/** The other options that bear on verdicts and are not the default, in a few words each. */
export function summarise({ atlk, uniform, uniform_group, strict, abstraction, recall }: CheckOptions): string[] {
  return [
    recall ? RECALLS[recall] : "",
    ["Strategies unaided by fairness", "", "Strategies on what agents see"][atlk] ?? "",
    uniform ? `Uniform protocols${uniform_group === undefined ? "" : ` for ${uniform_group}`}` : "",
    abstraction ? "Abstraction" : "",
    strict ? "Strict" : "",
  ].filter(Boolean);
}
