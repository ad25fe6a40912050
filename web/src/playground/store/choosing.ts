// Transitions that select a formula or a problem, or try another formula.

import { action, batch } from "@preact/signals";
import { isRecord } from "../../engine/options";
import { find, read } from "../../engine/tools";
import type { Diagnostic } from "../../engine/types";
import { check } from "./checking";
import { aimViewer, showAfresh } from "./evidence";
import { bringUpPicture, setCollapsed } from "./layout";
import { choosing, decided, fitted } from "./selection";
import type { Store } from "./store";

/** The warnings for which the engine can show a path. */
export function isTraceable({ severity, code }: Diagnostic): boolean {
  return severity === "warning" && (code === "deadlock" || code === "blocked_assignment");
}

export function chooseFormula(store: Store, choice: number | "trial"): void {
  select(store, choice);
  if (decided(store.selection.value, store.run.value)) bringUpPicture(store);
}

export function chooseProblem(store: Store, problem: Diagnostic): void {
  const range = store.problems.value.revision.range(problem);
  const reveal = (): void => {
    if (range) store.editor.reveal(range.from);
  };
  if (!isTraceable(problem)) {
    const isShown = store.arrangement.value.shown.includes("editor");
    setCollapsed(store, "editor", false);
    // A pane that was hidden can take the focus only once it is drawn again.
    if (isShown) reveal();
    else requestAnimationFrame(reveal);
    return;
  }
  reveal();
  batch(() => {
    turnToEvidence(store);
    showAfresh(store, problem);
    setCollapsed(store, "viewer", false);
    bringUpPicture(store);
  });
  store.settings.onChange("view");
}

export function writeTrial(store: Store, text: string): void {
  store.trialText.value = text;
}

/** Tries what is in the field. If that is blank, the formula being tried is dropped. */
export function submitTrial(store: Store): void {
  const text = store.trialText.value;
  if (text.trim() === "") {
    store.runner.forgetTrial();
    return;
  }
  tryFormula(store, text);
  select(store, "trial");
}

/** Brings the selection, and the viewer after it, into line with the run. */
export function followRun(store: Store): void {
  const before = store.selection.value;
  const after = fitted(before, store.run.value);
  store.selection.value = after;
  aimViewer(store);
  // Saved work names the formula by its text, which the size or an edit may have changed since it was saved.
  if (before.choice !== null && before.text !== null && after.text !== before.text) store.settings.onChange("view");
}

/** An effect: selects the listed formula that reads as the one asked for, or else tries that one. */
export function seekUnlisted(store: Store): () => void {
  const text = store.unlisted.value;
  let wanted = true;
  const settle = (index: number): void => {
    if (!wanted || text === null) return;
    store.selection.value = index < 0 ? { choice: "trial", text } : choosing(index, store.formulae.value.items);
    if (index < 0) {
      writeTrial(store, text);
      tryFormula(store, text);
    } else aimViewer(store);
  };
  if (text !== null) {
    find(store.check.value.revision.text, store.options.peek(), text)
      .catch(() => -1)
      .then(action(settle));
  }
  return () => {
    wanted = false;
  };
}

/** An effect: asks how the selected formula reads, on the worker that no long check holds up. */
export function readSelected(store: Store): () => void {
  const text = store.selectedText.value;
  let wanted = true;
  if (text !== null) {
    read(store.check.peek().revision.text, store.options.peek(), text).then(
      (reading) => {
        if (wanted) store.reading.value = reading && { ...reading, text };
      },
      // The row does without, and the linter reports a broken worker.
      () => {},
    );
  }
  return () => {
    wanted = false;
  };
}

function tryFormula(store: Store, text: string): void {
  if (store.stale.value) check(store, text);
  else store.runner.tryFormula(text);
}

function select(store: Store, choice: number | "trial"): void {
  const { trial } = store.run.value;
  // The rows on show, since a check that has just begun has no report yet.
  const { items, revision } = store.formulae.value;
  const line = choice === "trial" ? null : items[choice]?.line;
  if (line) store.editor.point(revision.lineStart(line));
  batch(() => {
    store.selection.value = choice === "trial" ? { choice, text: trial?.text ?? null } : choosing(choice, items);
    turnToEvidence(store);
    // Choosing the same formula again leads back to its evidence from wherever the viewer has gone.
    showAfresh(store, null);
  });
  store.settings.onChange("view");
}

export function turnToEvidence({ view }: Store): void {
  view.value = { ...(isRecord(view.value) ? view.value : {}), tab: "evidence" };
}
