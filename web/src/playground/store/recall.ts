// Transitions of the option of recall, which overrides the text's `Recall` line until that is changed.

import { RECALLS } from "../../engine/options";
import { writtenRecall } from "../../engine/tools";
import type { Recall } from "../../engine/types";
import { changeOptions } from "./checking";
import { offer, RECALLING } from "./notices";
import type { Store } from "./store";

/** Takes up the viewer's offer. The notice says that the option is set, and has the way back. */
export function tryRecall(store: Store, recall: Recall): void {
  const before = store.options.value.recall;
  changeOptions(store, { ...store.options.value, recall });
  const label = `Back to ${before ? RECALLS[before].toLowerCase() : "what it says"}`;
  offer(store, RECALLING, label, () => changeOptions(store, { ...store.options.value, recall: before }));
}

/** The engine has read the text now in the editor. */
export async function followRecall(store: Store): Promise<void> {
  const [revision, options] = [store.revision.value, store.options.value];
  if (!options.recall) {
    store.writtenRecall.value = null;
    return;
  }
  // The linter reports a broken worker.
  const written = await writtenRecall(revision.text, options).catch(() => null);
  if (!written || revision !== store.revision.value || options !== store.options.value) return;
  const before = store.writtenRecall.value ?? written;
  store.writtenRecall.value = written;
  if (written !== before) changeOptions(store, { ...options, recall: undefined });
}
