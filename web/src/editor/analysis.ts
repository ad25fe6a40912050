// The structure of the editor's text, worked out when first needed and then kept for as long as that text is.

import type { Text } from "@codemirror/state";
import { type Structure, structureOf } from "./ispl/structure";

const known = new WeakMap<Text, Structure>();

export function analyse(doc: Text): Structure {
  const structure = known.get(doc) ?? structureOf(doc.toString());
  known.set(doc, structure);
  return structure;
}
