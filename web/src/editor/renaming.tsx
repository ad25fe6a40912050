// Renames the name at the cursor everywhere, from a field that opens under it.

import { isolateHistory } from "@codemirror/commands";
import { type EditorState, type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import { type EditorView, keymap, showTooltip, type Tooltip, type TooltipView } from "@codemirror/view";
import { type JSX, render } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { givenConstants } from "../engine/options";
import { parse } from "../engine/tools";
import { Sentence } from "../ui/markup";
import { messageOf } from "../ui/wording";
import type { Edit } from "./revision";
import { askOf, surroundings } from "./service";
import { constantRenamed, type Renaming } from "./undo";

/** Opens the field for the name at an offset, or closes it. */
const setPrompt = StateEffect.define<Tooltip | null>();

/** Any edit closes it, so while it is open the text is the one that it was opened on. */
const prompt = StateField.define<Tooltip | null>({
  create: () => null,
  update(open, { effects, docChanged }) {
    const effect = effects.findLast((candidate) => candidate.is(setPrompt));
    if (effect) return effect.value;
    return docChanged ? null : open;
  },
  provide: (field) => showTooltip.from(field),
});

/** The constants that `changes` rename, by writing `to` for the name or stem `from`. Others may share that stem. */
async function renamedConstants(state: EditorState, changes: Edit[], from: string, to: string): Promise<Renaming> {
  const options = state.facet(surroundings).options();
  const namesIn = async (doc: Text): Promise<string[]> => {
    const { constants = [] } = await parse(doc.toString(), { ...options, formulae: [] });
    return constants.map(({ name }) => name);
  };
  const [before, after] = await Promise.all([namesIn(state.doc), namesIn(state.changes(changes).apply(state.doc))]);
  const staying = new Set(after);
  // A text with a mistake may list none.
  return [...new Set([...before, ...givenConstants(options).keys()])]
    .filter((name) => name.startsWith(from) && /^(_\d+)*$/.test(name.slice(from.length)) && !staying.has(name))
    .map((name) => [name, to + name.slice(from.length)]);
}

interface PromptProps {
  view: EditorView;
  offset: number;
  /** What stands in the field until the service has said which part of it is the name. */
  word: string;
  isOpen(): boolean;
}

function Prompt({ view, offset, word, isOpen }: PromptProps): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const [refusal, setRefusal] = useState("");
  const refuse = (error: unknown): void => setRefusal(messageOf(error));
  useLayoutEffect(() => {
    const { state } = view;
    askOf(state)("renamable", offset).then(({ from, to }) => {
      const [input, name] = [field.current, state.sliceDoc(from, to)];
      if (input?.value !== word || name === word) return;
      input.value = name;
      input.select();
    }, refuse);
  }, [view, offset, word]);
  const close = (): void => {
    if (isOpen()) view.dispatch({ effects: setPrompt.of(null) });
  };
  const rename = async (input: HTMLInputElement): Promise<void> => {
    const name = input.value;
    const { state } = view;
    const ask = askOf(state);
    const [changes, { from, to }] = await Promise.all([ask("rename", offset, name.trim()), ask("renamable", offset)]);
    const [token] = await ask("tokens", from, to);
    const isConstant = token?.kind === "constant";
    const renamed = isConstant ? await renamedConstants(state, changes, state.sliceDoc(from, to), name.trim()) : [];
    if (!isOpen() || input.value !== name) return;
    const effects = [setPrompt.of(null), ...(isConstant ? [constantRenamed.of(renamed)] : [])];
    view.dispatch({ changes, effects, annotations: isolateHistory.of("full") });
    view.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
    event.preventDefault();
    if (event.key === "Enter") rename(event.target as HTMLInputElement).catch(refuse);
    else view.focus();
  };
  return (
    <>
      <input
        class="control"
        aria-label="New name"
        aria-invalid={refusal !== ""}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        defaultValue={word}
        onInput={() => setRefusal("")}
        onKeyDown={onKeyDown}
        // Removing the field blurs it, in the middle of an update of the editor.
        onBlur={() => queueMicrotask(close)}
        ref={field}
      />
      <p aria-live="polite" class={refusal ? "cm-refusal" : undefined}>
        {refusal ? <Sentence text={refusal} /> : "Enter renames it everywhere. Escape cancels."}
      </p>
    </>
  );
}

/** The field opens at once, so that a name typed straight after the key cannot land in the text. */
function openPrompt(view: EditorView): true {
  const { state } = view;
  const offset = state.selection.main.from;
  const { from, to } = state.wordAt(offset) ?? { from: offset, to: offset };
  const dom = Object.assign(document.createElement("div"), { className: "cm-about cm-rename" });
  const isOpen = (): boolean => view.state.field(prompt) === tooltip;
  const create = (): TooltipView => {
    render(<Prompt view={view} offset={offset} word={state.sliceDoc(from, to)} isOpen={isOpen} />, dom);
    return { dom, destroy: () => render(null, dom) };
  };
  const tooltip: Tooltip = { pos: from, create };
  view.dispatch({ effects: setPrompt.of(tooltip), scrollIntoView: true });
  const input = dom.querySelector("input");
  // It is placed in the next frame, and until then lies far outside the page.
  input?.focus({ preventScroll: true });
  input?.select();
  return true;
}

export const renaming: Extension = [prompt, keymap.of([{ key: "F2", run: openPrompt }])];
