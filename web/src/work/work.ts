// All that a playground shows, as links and saved work keep it.

import {
  type CheckOptions,
  DEFAULT_OPTIONS,
  isRecord,
  readOptions,
  sameOptions,
  withConstants,
} from "../engine/options";

export interface Work {
  source: string;
  options: CheckOptions;
  /** The selected formula's text. If the model does not list it, it is tried as another formula. */
  formula: string | null;
  /** The viewer's state, which only the viewer reads. */
  view: unknown;
}

/** `undo` includes redo, and `overtype` is typing with the whole text selected. */
export type Step = "edit" | "undo" | "overtype";

/** `model` put another model in place of the whole text; `view` left the text and its options alone. */
export type Change = Step | "model" | "view";

/** Whether the text and the options are the same, whatever is selected or viewed. */
export function sameModel(one: Work, other: Work): boolean {
  return one.source === other.source && sameOptions(one.options, other.options);
}

/** Whether they are the same model but for the values given to its constants. */
export function sameAtAnySize(one: Work, other: Work): boolean {
  const unsized = (work: Work): Work => ({ ...work, options: withConstants(work.options, []) });
  return sameModel(unsized(one), unsized(other));
}

/** Its message is written for the user. */
export class Unreadable extends Error {}

export function plainWork(source: string): Work {
  return { source, options: DEFAULT_OPTIONS, formula: null, view: null };
}

/** Work from outside, and what its reader should be told. */
export interface Arrival {
  work: Work;
  warning?: string;
  /** Where the model was fetched from. */
  address?: string;
}

export function readWork(stored: unknown): Arrival | undefined {
  if (!isRecord(stored) || typeof stored.source !== "string") return undefined;
  const { options, ignored } = readOptions(stored.options);
  const formula = typeof stored.formula === "string" ? stored.formula : null;
  const work = { source: stored.source, options, formula, view: stored.view ?? null };
  if (ignored.length === 0) return { work };
  const names = ignored.join(", ").slice(0, 200);
  return {
    work,
    warning: `This release ignores some of the model's options (${names}), so verdicts may differ from its author's.`,
  };
}

/** A model's title is its first line, if that is a comment for people; failing that, its agents name it. */
export function titleOf(source: string): string {
  const agents = [...source.matchAll(/^[ \t]*Agent\s+(?!Environment\b)(\w+)/gm)].map((match) => match[1]);
  const title = /^\s*--(?![ \t]*@)[- \t]*(.*)/.exec(source)?.[1]?.trim() || agents.join(", ") || "Untitled model";
  return title.slice(0, 80);
}

export function fileName(source: string, extension: string): string {
  const words = titleOf(source)
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ["model"];
  return `${words.join("-")}.${extension}`;
}
