// The model's sections, as a menu that leads to each.

import type { JSX } from "preact";
import { analyse } from "../../editor/analysis";
import type { Store } from "../store/store";

export function Outline({ store, onChosen }: { store: Store; onChosen(): void }): JSX.Element {
  const { sections } = analyse(store.revision.value.doc);
  if (sections.length === 0) return <p class="empty">No sections yet.</p>;
  const items = sections.map(({ kind, agent, from }) => {
    const go = (): void => {
      onChosen();
      store.editor.reveal(from);
    };
    const nested = kind !== "Agent" && agent !== null;
    return (
      <button
        type="button"
        key={from}
        {...(nested && { class: "nested", "aria-label": `${kind} of ${agent}` })}
        onClick={go}
      >
        {kind === "Agent" ? `Agent ${agent ?? ""}` : kind}
      </button>
    );
  });
  return <>{items}</>;
}
