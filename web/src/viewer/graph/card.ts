// What is written on a state's card, and how large that makes it. Text is monospaced, so nothing need be measured.

import type { Size } from "./geometry";
import { type GraphNode, truthWord } from "./graph";

/** The advance of a character in the widest common monospaced faces, at 12 and at 11 pixels. */
export const CHARACTER = 7.35;
export const SMALL_CHARACTER = 6.75;
export const PADDING = 9;
export const HEADER = 30;
export const CHIP_ROW = 21;
export const CHIP_PADDING = 5;
export const ROW = 16;
export const LABEL_ROW = 14;
export const CLAIM_ROW = 17;
export const CLAIM_INDENT = 16;

const LONGEST = 28;
const PROPOSITIONS = 6;
/** The characters in a line of a card, and of a wide one. */
const LINE = 30;
const WIDE_LINE = 46;

export interface Card extends Size {
  badgeWidth: number;
  marks: string;
  chips: string[][];
  values: string[];
  note: string;
  claims: { lines: string[]; holds: boolean }[];
}

export function clipped(text: string, length = LONGEST): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

export function chipWidth(text: string): number {
  return text.length * CHARACTER + 2 * CHIP_PADDING;
}

function rowWidth(row: string[]): number {
  return row.reduce((sum, chip) => sum + chipWidth(chip) + 4, -4);
}

function chipRows(propositions: string[], room: number): string[][] {
  const extra = propositions.length - PROPOSITIONS;
  const names = extra > 1 ? [...propositions.slice(0, PROPOSITIONS), `+${extra}`] : propositions;
  const rows: string[][] = [];
  for (const name of names.map((whole) => clipped(whole))) {
    const last = rows.at(-1);
    if (last && rowWidth([...last, name]) <= room) last.push(name);
    else rows.push([name]);
  }
  return rows;
}

/** Joins `parts` into lines of at most `length` characters, where they fit. */
function wrapped(parts: string[], separator: string, length: number): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const joined = `${lines.at(-1)}${separator}${part}`;
    if (lines.length > 0 && joined.length <= length) lines[lines.length - 1] = joined;
    else lines.push(part);
  }
  return lines;
}

function claimLines(text: string, length: number): string[] {
  const [first = "", ...rest] = wrapped(text.split(" "), " ", length);
  return [first, rest.join(" ")].filter(Boolean).map((line) => clipped(line, length));
}

/** A `wide` card sets several things on a line, for a picture that is short of height. */
export function card(node: GraphNode, wide: boolean): Card {
  const badgeWidth = Math.max(19, String(node.id).length * CHARACTER + 9);
  const marks = clipped(node.marks.join(" · "), 36);
  const assignments = node.values.map((value) => clipped(value, WIDE_LINE));
  const values = wrapped(assignments, ", ", wide ? WIDE_LINE : 0);
  const claims = node.claims.map(({ text, holds }) => ({ lines: claimLines(text, wide ? WIDE_LINE : LINE), holds }));
  const claimRows = claims.flatMap(({ lines }) => lines);
  // Room for the longer word, so that changing the colouring moves nothing.
  const truthWidth = node.truth === undefined ? 0 : truthWord(false).length * SMALL_CHARACTER + CLAIM_INDENT + 6;
  const textWidth = Math.max(
    badgeWidth + (marks ? 6 + marks.length * SMALL_CHARACTER : 0) + truthWidth,
    node.note.length * SMALL_CHARACTER,
    ...values.map((value) => value.length * CHARACTER),
    ...claimRows.map((line) => line.length * CHARACTER + CLAIM_INDENT),
  );
  const chips = chipRows(node.info.propositions, Math.max(textWidth, wide ? 280 : 150));
  const rows = values.length + (node.note ? 1 : 0);
  const body = chips.length * CHIP_ROW + rows * ROW;
  return {
    width: Math.ceil(Math.max(40, textWidth, ...chips.map(rowWidth)) + 2 * PADDING),
    height: HEADER + body + 4 + (claims.length > 0 ? claimRows.length * CLAIM_ROW + 9 : 0),
    badgeWidth,
    marks,
    chips,
    values,
    note: node.note,
    claims,
  };
}

export function labelSize(lines: string[]): Size {
  if (lines.length === 0) return { width: 0, height: 0 };
  const longest = Math.max(...lines.map((line) => line.length));
  return { width: longest * SMALL_CHARACTER + 8, height: lines.length * LABEL_ROW + 4 };
}
