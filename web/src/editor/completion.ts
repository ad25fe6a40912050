// Offers what the language service says may be written at the cursor.

import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  completionStatus,
  snippetCompletion,
} from "@codemirror/autocomplete";
import type { EditorState, Extension } from "@codemirror/state";
import { ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Completions, Completion as Item } from "../engine/language";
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

/** Unasked, a list opens on a word or an agent's dot only, so that Enter at the end of a line still makes a new one. */
function invitesList(state: EditorState, pos: number): boolean {
  return /[\w.]/.test(state.sliceDoc(Math.max(0, pos - 1), pos));
}

/**
 * Asks as a key is typed. CodeMirror would ask only once it has drawn the text, which takes about as long as the worker
 * needs to read it.
 */
const headStart = ViewPlugin.define(() => ({
  asked: undefined as { state: EditorState; answer: Promise<Completions | undefined> } | undefined,
  update({ state, startState, docChanged }: ViewUpdate): void {
    if (!docChanged) return;
    this.asked = undefined;
    const { head } = state.selection.main;
    // While an answer is awaited, more questions would only queue behind it.
    const begins = completionStatus(state) === "pending" && completionStatus(startState) !== "pending";
    if (!begins || !invitesList(state, head)) return;
    this.asked = { state, answer: askOf(state)("completions", head) };
    // It may never be wanted.
    this.asked.answer.catch(() => {});
  },
}));

/** CodeMirror carries the result through whatever is typed while it is awaited, or else asks again. */
async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit, view } = context;
  if (!explicit && !invitesList(state, pos)) return null;
  const asked = view?.plugin(headStart)?.asked;
  const isAsked = !explicit && asked?.state.doc === state.doc && asked.state.selection.main.head === pos;
  try {
    const found = await (isAsked ? asked.answer : askOf(state)("completions", pos));
    if (!found || (found.from === pos && !explicit && !found.qualified)) return null;
    return { from: found.from, options: found.items.map(option), validFor: /^\w*$/ };
  } catch (error) {
    if (explicit) state.facet(surroundings).fail(error);
    return null;
  }
}

export const completion: Extension = [
  headStart,
  // The work is done in a worker, so typing gains nothing from a delay.
  autocompletion({ override: [complete], icons: false, activateOnTypingDelay: 0 }),
];
