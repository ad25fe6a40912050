// Adds, rewrites and removes formulae in a model's text, leaving the rest of it as it is.

import { type Section, statements, structureOf } from "./structure";
import { fingerprint, type Token, tokenise } from "./tokens";

export interface Edit {
  from: number;
  to: number;
  insert: string;
}

/** A formula as the panel lists it. The index tells equal ones apart. */
export interface Listed {
  text: string;
  index: number;
}

function formulaSection(source: string): Section | undefined {
  return structureOf(source).sections.find(({ kind }) => kind === "Formulae");
}

function lineStart(source: string, offset: number): number {
  return offset === 0 ? 0 : source.lastIndexOf("\n", offset - 1) + 1;
}

/** With its semicolon, which goes before any closing comment. */
function terminated(formula: string): string {
  const text = formula.trim();
  const last = tokenise(text).at(-1);
  return !last || last.text === ";" ? text : `${text.slice(0, last.to)};${text.slice(last.to)}`;
}

/** A closing comment would swallow whatever follows on its line. */
function beforeRest(statement: string, source: string, offset: number): string {
  return statement.includes("--") && /^[^\n]*\S/.test(source.slice(offset)) ? `${statement}\n` : statement;
}

/** Where a formula stands, if it is still in the text. */
export function findFormula(source: string, { text, index }: Listed): { from: number; to: number } | undefined {
  const section = formulaSection(source);
  const wanted = fingerprint(text);
  const spans = (section ? statements(section) : []).map((tokens) => ({
    from: (tokens[0] as Token).from,
    to: (tokens.at(-1) as Token).to,
  }));
  return [spans[index], ...spans].find((span) => span && fingerprint(source.slice(span.from, span.to)) === wanted);
}

export function addFormula(source: string, formula: string): Edit {
  const section = formulaSection(source);
  const line = `  ${terminated(formula)}\n`;
  const at = section ? source.slice(0, section.bodyTo).replace(/[ \t]+$/, "").length : source.length;
  const insert = section ? line : `Formulae\n${line}end Formulae\n`;
  return { from: at, to: at, insert: lineStart(source, at) === at ? insert : `\n${insert}` };
}

export function replaceFormula(source: string, listed: Listed, formula: string): Edit | undefined {
  const span = findFormula(source, listed);
  return span && { ...span, insert: beforeRest(terminated(formula), source, span.to) };
}

/** `caption` is the comment that the panel shows with the formula; left behind, it would describe the next one. */
export function removeFormula(source: string, listed: Listed, caption: string): Edit | undefined {
  const span = findFormula(source, listed);
  if (!span) return undefined;
  let from = lineStart(source, span.from);
  const rest = /^[ \t]*(--.*)?\n/.exec(source.slice(span.to));
  if (!rest || source.slice(from, span.from).trim() !== "") return { ...span, insert: "" };
  const above = lineStart(source, Math.max(0, from - 1));
  if (caption !== "" && /^\s*--(.*)/.exec(source.slice(above, from))?.[1]?.trim() === caption) from = above;
  const spaced = source.slice(0, from).endsWith("\n\n");
  return { from: spaced ? from - 1 : from, to: span.to + rest[0].length, insert: "" };
}
