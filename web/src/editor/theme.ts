// The editor's look, in the page's colour variables so that it follows light and dark.

import { EditorView } from "@codemirror/view";

const floating = { backgroundColor: "var(--surface)", color: "var(--text)" };

export const theme = EditorView.theme({
  "&": { height: "100%", backgroundColor: "var(--surface)", color: "var(--text)", fontSize: "var(--code-size)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--font-code)", lineHeight: "1.6" },
  ".cm-content": { padding: "12px 0", caretColor: "var(--text)" },
  ".cm-cursor, .cm-dropCursor": { borderLeft: "2px solid var(--accent-text)" },
  ".cm-gutters": { backgroundColor: "var(--surface)", color: "var(--text-muted)", border: "none" },
  ".cm-line": { padding: "0 12px" },
  ".cm-gutter-lint": { width: "1.2em" },
  ".cm-lint-marker": { width: "0.8em", height: "0.8em" },
  ".cm-activeLine, .cm-activeLineGutter": { backgroundColor: "var(--active-line)" },
  ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": {
    backgroundColor: "var(--selection)",
  },
  ".cm-selectionMatch, &.cm-focused .cm-matchingBracket": { backgroundColor: "var(--match)" },
  ".cm-line.cm-fired": { backgroundColor: "var(--caution-wash)", boxShadow: "inset 3px 0 var(--caution)" },
  ".cm-placeholder": { color: "var(--text-muted)" },
  ".cm-tooltip": { ...floating, border: "1px solid var(--border)", borderRadius: "6px", overflow: "hidden" },
  ".cm-diagnostic": { maxWidth: "min(60ch, 90vw)", padding: "6px 10px", fontFamily: "var(--font-text)" },
  ".cm-panels": floating,
  ".cm-panels-bottom": { borderTop: "1px solid var(--border)" },
  ".cm-textfield, .cm-button": { ...floating, backgroundImage: "none", border: "1px solid var(--border-strong)" },
  ".cm-panel.cm-search [name=close]": { color: "var(--text)" },
});
