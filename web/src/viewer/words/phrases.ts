// Lists, counts and messages as people read them.

import { superscript } from "../../ui/wording";

export function listed(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

/** The first `most` of `items` and a count of the rest, unless that would save nothing. */
export function andMore(items: readonly string[], most: number): string[] {
  return items.length > most + 1 ? [...items.slice(0, most), `and ${items.length - most} more`] : [...items];
}

/** Agents who pool their views. */
export function together(agents: readonly string[]): string {
  return listed(agents) + (agents.length > 1 ? " together" : "");
}

/** Counts are exact and unbounded; past the billions only their size is readable. */
export function amount(count: string | number | bigint): string {
  const digits = String(count);
  if (digits.length <= 9) return Number(digits).toLocaleString("en");
  return `${digits.charAt(0)}.${digits.charAt(1)}×10${superscript(digits.length - 1)}`;
}

export function plural(count: string | number | bigint, noun: string): string {
  return `${amount(count)} ${noun}${String(count) === "1" ? "" : "s"}`;
}

/** For the engine's messages, which begin with a word of its own or with a name in backticks. */
export function sentenceCase(message: string): string {
  return message.charAt(0).toUpperCase() + message.slice(1) + (/[.?!]$/.test(message) ? "" : ".");
}
