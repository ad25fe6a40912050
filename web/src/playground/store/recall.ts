// Takes up the viewer's offer to check with more recall.

import { RECALLS } from "../../engine/options";
import type { Recall } from "../../engine/types";
import { changeOptions } from "./checking";
import { offer, RECALLING } from "./notices";
import type { Store } from "./store";

/** The option overrides the text, so the notice says that it is set, and has the way back. */
export function tryRecall(store: Store, recall: Recall): void {
  const before = store.options.value.recall;
  changeOptions(store, { ...store.options.value, recall });
  const label = `Back to ${before ? RECALLS[before].toLowerCase() : "what it says"}`;
  offer(store, RECALLING, label, () => changeOptions(store, { ...store.options.value, recall: before }));
}
