// How the editor asks the language service. An answer is about the text that was asked of, and is dropped if that has
// changed by the time it arrives.

import { type EditorState, type Extension, Facet, type StateEffect } from "@codemirror/state";
import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { type Ask, about } from "../engine/language";
import type { CheckOptions } from "../engine/options";

export interface Surroundings {
  /** Those of the model on show. */
  options(): CheckOptions;
  /** Tells the user why something that they asked for did not happen. */
  fail(error: unknown): void;
}

export const surroundings: Facet<Surroundings, Surroundings> = Facet.define({
  combine: ([only]) => only as Surroundings,
});

export function askOf(state: EditorState): Ask {
  return about(state.doc.toString(), state.facet(surroundings).options());
}

/** A pause in typing. Until then the worker is left free for completion. */
const PAUSE_MS = 150;

/**
 * Keeps something in step with the editor: whenever an update `outdates` it, `refresh` gives the effect that renews it.
 * At most one question is under way, so that a long text cannot build up a queue.
 */
export function following(
  outdates: (update: ViewUpdate) => boolean,
  refresh: (view: EditorView, ask: Ask) => Promise<StateEffect<unknown>>,
): Extension {
  return ViewPlugin.define((view) => {
    let timer = setTimeout(renew);
    let [asking, outdated, alive] = [false, false, true];
    async function renew(): Promise<void> {
      [asking, outdated] = [true, false];
      // The editor works without, and a failure is told when the user asks for something.
      const effects = await refresh(view, askOf(view.state)).catch(() => null);
      asking = false;
      if (!alive) return;
      if (outdated) timer = setTimeout(renew, PAUSE_MS);
      else if (effects) view.dispatch({ effects });
    }
    return {
      update(update: ViewUpdate): void {
        if (!update.docChanged && !outdates(update)) return;
        outdated = true;
        clearTimeout(timer);
        if (!asking) timer = setTimeout(renew, PAUSE_MS);
      },
      destroy(): void {
        alive = false;
        clearTimeout(timer);
      },
    };
  });
}
