// The transition that hands the user the model as a file, at the size on show.

import { about } from "../../engine/language";
import { type CheckOptions, givenConstants, sizesOf } from "../../engine/options";
import { saveModel } from "../../work/save-model";
import { tell, warn } from "./notices";
import type { Store } from "./store";

/** The text with the given values in place of its own. Null if one has no definition to itself, as under `for`. */
async function resized(source: string, options: CheckOptions): Promise<string | null> {
  const given = givenConstants(options);
  const declared = (await about(source, options)("outline")).flatMap(({ children }) => children);
  let text = source;
  // From the last, so that the offsets of the others stay true.
  for (const { name, kind, selection, to } of declared.reverse()) {
    const value = kind === "constant" ? given.get(name) : undefined;
    if (value === undefined) continue;
    given.delete(name);
    text = `${text.slice(0, selection.to)} = ${value}${text.slice(text[to - 1] === ";" ? to - 1 : to)}`;
  }
  return given.size === 0 ? text : null;
}

export async function saveAtSize(store: Store): Promise<void> {
  const { source, options } = store.work;
  const sizes = sizesOf(options).join(", ");
  // The text is saved whatever becomes of the service.
  const text = sizes ? await resized(source, options).catch(() => null) : source;
  saveModel(text ?? source);
  if (text === null) warn(store, `The file has the constants as they are written, and not ${sizes}.`);
  else if (sizes) tell(store, `The file has ${sizes} written into its constants.`);
}
