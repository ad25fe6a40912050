// The model's sections, as a menu that leads to each.

import type { JSX } from "preact";
import { about, expand, type OutlineItem } from "../../engine/language";
import type { Store } from "../store/store";
import { useAnswer } from "./answer";

export function Outline({ store, onChosen }: { store: Store; onChosen(): void }): JSX.Element {
  const revision = store.revision.value;
  const { value, instead } = useAnswer(
    async () => ({ revision, parts: await about(revision.text, store.options.peek())("outline") }),
    [revision],
  );
  if (!value) return instead;
  if (value.parts.length === 0) return <p class="empty">No sections yet.</p>;
  const entry = ({ name, kind, from }: OutlineItem, agent?: string): JSX.Element => {
    const go = (): void => {
      onChosen();
      store.editor.reveal(value.revision.place(from));
    };
    return (
      <button
        type="button"
        key={from}
        {...(agent !== undefined && { class: "nested", "aria-label": `${name} of ${agent}` })}
        onClick={go}
      >
        {kind === "agent" ? `Agent ${name}` : name}
      </button>
    );
  };
  const entries = value.parts.flatMap((part) => [
    entry(part),
    ...part.children.filter(({ kind }) => kind === "section").map((section) => entry(section, part.name)),
  ]);
  return <>{entries}</>;
}

/** The model's groups by their plain names, which for a template are those of its expansion. */
export function useGroups(store: Store): string[] {
  const { source, options } = store.work;
  const groups = async (): Promise<string[]> => {
    const plain = (await expand(source, options)).source;
    const parts = await about(plain ?? source, options)("outline");
    const declared = parts.flatMap(({ children }) => children);
    return declared.filter(({ kind, name }) => kind === "group" && !name.includes("[")).map(({ name }) => name);
  };
  return useAnswer(groups, [source]).value ?? [];
}
