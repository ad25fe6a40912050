// Offers what the language service says may be written at the cursor.

import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippetCompletion,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import type { Completion as Item } from "../engine/language";
import { askOf, surroundings } from "./service";

/** Of those that match equally well, values come first, then other names, then reserved words. */
function boostOf({ kind }: Item): number {
  if (kind === "value") return 2;
  return ["section", "keyword", "modality", "literal", "operator"].includes(kind) ? 0 : 1;
}

function option(item: Item): Completion {
  const { label, detail, meaning, snippet } = item;
  const plain = { label, detail: detail ?? undefined, info: meaning ?? undefined, boost: boostOf(item) };
  return snippet ? snippetCompletion(snippet, plain) : plain;
}

/** CodeMirror carries the result through whatever is typed while it is awaited, or else asks again. */
async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  // Unasked, a list opens on a word or an agent's dot only, so that Enter at the end of a line still makes a new one.
  if (!explicit && !context.matchBefore(/[\w.]/)) return null;
  try {
    const found = await askOf(state)("completions", pos);
    if (!found || (found.from === pos && !explicit && !found.qualified)) return null;
    return { from: found.from, options: found.items.map(option), validFor: /^\w*$/ };
  } catch (error) {
    if (explicit) state.facet(surroundings).fail(error);
    return null;
  }
}

// The work is done in a worker, so typing gains nothing from a delay.
export const completion: Extension = autocompletion({ override: [complete], icons: false, activateOnTypingDelay: 0 });
