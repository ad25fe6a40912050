// A template as plain ISPL, to read, copy or download. The text in the editor stays as it is.

import type { EditorView } from "@codemirror/view";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { listing } from "../../editor/listing";
import { about, expand } from "../../engine/language";
import { isError } from "../../engine/runner";
import type { Diagnostic } from "../../engine/types";
import { Button } from "../../ui/button";
import { COMMAND_KEY } from "../../ui/command-key";
import { Dialog } from "../../ui/dialog";
import { Sentence } from "../../ui/markup";
import { saveModel } from "../../work/save-model";
import type { Store } from "../store/store";
import { useAnswer } from "./answer";

function Plain({ source }: { source: string }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView | null>(null);
  const [outcome, setOutcome] = useState("");
  useLayoutEffect(() => {
    const shown = box.current && listing(box.current, "Plain ISPL", source);
    view.current = shown;
    return () => shown?.destroy();
  }, [source]);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(source);
      setOutcome("Copied");
    } catch {
      // Sites without https have no clipboard.
      view.current?.dispatch({ selection: { anchor: 0, head: view.current.state.doc.length } });
      view.current?.focus();
      setOutcome(`The browser would not copy it. It is selected: press ${COMMAND_KEY}+C.`);
    }
  };
  return (
    <>
      <p class="lead">The model at its present size, with every loop written out. Your text stays as it is.</p>
      <div class="copier">
        <Button icon="copy" onClick={copy}>
          Copy
        </Button>
        <Button icon="download" onClick={() => saveModel(source, "expanded.ispl")}>
          Download
        </Button>
        <span class="outcome" aria-live="polite">
          {outcome}
        </span>
      </div>
      <div class="expanded-text" ref={box} />
    </>
  );
}

function Errors({ diagnostics }: { diagnostics: Diagnostic[] }): JSX.Element {
  return (
    <>
      <p>The model has errors: fix those first.</p>
      <ul>
        {diagnostics.filter(isError).map(({ line, message }, index) => (
          <li key={index}>
            {line !== null && `Line ${line}: `}
            <Sentence text={message} />
          </li>
        ))}
      </ul>
    </>
  );
}

function Expanded({ store }: { store: Store }): JSX.Element {
  const { source, options } = store.work;
  const { value, instead } = useAnswer(() => expand(source, options), [source, options]);
  if (!value) return instead;
  return value.source === null ? <Errors diagnostics={value.diagnostics} /> : <Plain source={value.source} />;
}

/** The button, which only a template has, and its dialog. */
export function Expansion({ store }: { store: Store }): JSX.Element | null {
  const [open, setOpen] = useState(false);
  // The text as last searched for mistakes, which changes only at a pause in typing.
  const { revision } = store.problems.value;
  const { value: isTemplate } = useAnswer(() => about(revision.text, store.options.peek())("isTemplate"), [revision]);
  if (!isTemplate && !open) return null;
  return (
    <>
      <Button kind="quiet small" icon="eye" title="Show it as plain ISPL" onClick={() => setOpen(true)}>
        Expand
      </Button>
      {open && (
        <Dialog kind="expansion" title="As plain ISPL" onClose={() => setOpen(false)}>
          <Expanded store={store} />
        </Dialog>
      )}
    </>
  );
}
