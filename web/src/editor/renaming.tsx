// Renames the name at the cursor everywhere, from a field that opens under it.

import { isolateHistory } from "@codemirror/commands";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { type EditorView, keymap, showTooltip, type Tooltip, type TooltipView } from "@codemirror/view";
import { type JSX, render } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Sentence } from "../ui/markup";
import { messageOf } from "../ui/wording";
import { askOf } from "./service";
import { constantRenamed } from "./undo";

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
    const ask = askOf(view.state);
    const [changes, { from, to }] = await Promise.all([ask("rename", offset, name.trim()), ask("renamable", offset)]);
    const [token] = await ask("tokens", from, to);
    if (!isOpen() || input.value !== name) return;
    const renamed = constantRenamed.of({ from: view.state.sliceDoc(from, to), to: name.trim() });
    const effects = [setPrompt.of(null), ...(token?.kind === "constant" ? [renamed] : [])];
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
