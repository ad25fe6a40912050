// Values for constants as an attribute or an address gives them: `n=4`, or several with commas or spaces between.

import { givenConstants, withConstants } from "../engine/options";
import { type Arrival, Unreadable } from "./work";

/** The name of the attribute, and of the parameter in an address's query. */
export const CONST = "const";

/** `settings` come before any values that the work has of its own. */
export function sized(arrival: Arrival, settings: readonly string[]): Arrival {
  const { work } = arrival;
  const given = givenConstants(work.options);
  const joined = settings.join().replace(/\s*=\s*/g, "=");
  for (const setting of joined.match(/[^\s,]+/g) ?? []) {
    const [, name, value] = /^(\w+)=(-?\d+)$/.exec(setting) ?? [];
    if (!name || !Number.isSafeInteger(Number(value))) {
      throw new Unreadable(`${CONST} takes names with whole numbers, as in n=4, not “${setting.slice(0, 80)}”.`);
    }
    given.set(name, Number(value));
  }
  return { ...arrival, work: { ...work, options: withConstants(work.options, given) } };
}
