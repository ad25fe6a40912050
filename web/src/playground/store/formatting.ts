// The transition that lays the text out in the standard way.

import { format } from "../../engine/tools";
import { fail } from "./notices";
import type { Store } from "./store";

export async function formatText(store: Store): Promise<void> {
  const revision = store.revision.value;
  try {
    const formatted = await format(revision.text);
    // Whatever was typed meanwhile would be lost.
    if (store.editor.shows(revision)) store.editor.respace(formatted);
  } catch (error) {
    fail(store, error);
  }
}
