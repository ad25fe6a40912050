// Transitions that put other work on show.

import { batch } from "@preact/signals";
import { DEFAULT_OPTIONS, isRecord } from "../../engine/options";
import { type Arrival, sameAtAnySize } from "../../work/work";
import { checkAfresh } from "./checking";
import { setCollapsed } from "./layout";
import { clearNotice, tell, warn } from "./notices";
import { wanting } from "./selection";
import type { Store } from "./store";

/**
 * For an owner that stores nothing: edits that it replaces stay one undo away.
 * `formulaNumber` counts from 1, and stands in for the work's formula.
 */
export function open(store: Store, arrival: Arrival, formulaNumber?: number): void {
  const { source, options, formula } = arrival.work;
  if (sameAtAnySize(store.work, store.opened.value)) store.editor.open(source);
  else store.editor.openUndoably(source, options);
  arrived(store, arrival, formulaNumber === undefined ? formula : formulaNumber - 1);
}

/** The work gets an undo history of its own, so that undo cannot write another draft over it. */
export function openApart(store: Store, arrival: Arrival): void {
  store.editor.open(arrival.work.source);
  arrived(store, arrival, arrival.work.formula);
}

/** It is an edit like a paste over the whole text, and is saved and undone as one. */
export function openAbstractModel(store: Store, source: string): void {
  store.editor.replace(source, DEFAULT_OPTIONS);
}

function arrived(store: Store, { work, warning, address }: Arrival, formula: string | number | null): void {
  batch(() => {
    store.options.value = work.options;
    store.selection.value = wanting(formula);
    // Work that names a formula is about its evidence.
    const usual = store.settings.firstView ?? (formula === null ? null : { tab: "evidence" });
    store.view.value = isRecord(work.view) ? work.view : usual;
    if (work.source === "") setCollapsed(store, "editor", false);
    checkAfresh(store);
    if (warning) warn(store, warning);
    else if (address) tell(store, `This model was loaded from ${address}`);
    else clearNotice(store);
    store.opened.value = store.work;
  });
}
