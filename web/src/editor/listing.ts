// A text to read and copy from, in the editor's colours.

import { standardKeymap } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { drawSelection, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { ispl } from "./language";
import { theme } from "./theme";

export function listing(parent: HTMLElement, label: string, doc: string): EditorView {
  const extensions = [
    EditorState.readOnly.of(true),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    lineNumbers(),
    drawSelection(),
    keymap.of(standardKeymap),
    ispl(),
    theme,
  ];
  return new EditorView({ parent, doc, extensions });
}
