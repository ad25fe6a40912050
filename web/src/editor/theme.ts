// The editor's look, in the page's colour variables so that it follows light and dark.

import { EditorView } from "@codemirror/view";

const floating = { backgroundColor: "var(--surface)", color: "var(--text)" };

export const theme = EditorView.theme({
  "&": { height: "100%", backgroundColor: "var(--surface)", color: "var(--text)", fontSize: "var(--code-size)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--font-code)", lineHeight: "1.5" },
  ".cm-content": { padding: "6px 0", caretColor: "var(--text)" },
  ".cm-cursor, .cm-dropCursor": { borderLeft: "2px solid var(--accent-text)" },
  ".cm-gutters": { backgroundColor: "var(--surface)", color: "var(--text-muted)", border: "none" },
  // What wraps hangs under its line.
  ".cm-line": { padding: "0 4px 0 calc(2px + 6ch)", textIndent: "-6ch" },
  ".cm-line *": { textIndent: "0" },
  ".cm-gutter-lint": { width: "1.1em" },
  ".cm-lint-marker": { width: "0.8em", height: "0.8em" },
  ".cm-activeLine, .cm-activeLineGutter": { backgroundColor: "var(--active-line)" },
  ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": {
    backgroundColor: "var(--selection)",
  },
  ".cm-selectionMatch, &.cm-focused .cm-matchingBracket": { backgroundColor: "var(--match)" },
  ".cm-line.cm-fired": { backgroundColor: "var(--caution-wash)", boxShadow: "inset 3px 0 var(--caution)" },
  ".cm-placeholder": { color: "var(--text-muted)" },
  ".cm-tooltip": { ...floating, border: "1px solid var(--border)", borderRadius: "6px", boxShadow: "var(--shadow)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--font-code)", borderRadius: "5px" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 10px" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { backgroundColor: "var(--accent)", color: "#ffffff" },
  ".cm-completionDetail": { marginLeft: "1.5em", fontStyle: "normal", opacity: "0.8" },
  ".cm-completionMatchedText": { textDecoration: "none", fontWeight: "700" },
  ".cm-about, .cm-tooltip.cm-completionInfo": {
    maxWidth: "min(52ch, 90vw)",
    padding: "6px 10px",
    fontFamily: "var(--font-text)",
    whiteSpace: "normal",
  },
  ".cm-about code": { fontFamily: "var(--font-code)" },
  ".cm-about p": { margin: "2px 0 0", color: "var(--text-muted)" },
  ".cm-foldGutter span": { padding: "0 0 0 2px", opacity: "0.7" },
  ".cm-foldPlaceholder": {
    margin: "0 6px",
    padding: "0 6px",
    border: "none",
    backgroundColor: "var(--hover)",
    color: "var(--text)",
  },
  ".cm-snippetField": { backgroundColor: "var(--match)" },
  ".cm-diagnostic": { maxWidth: "min(60ch, 90vw)", padding: "6px 10px", fontFamily: "var(--font-text)" },
  ".cm-panels": floating,
  ".cm-panels-bottom": { borderTop: "1px solid var(--border)" },
  ".cm-textfield, .cm-button": { ...floating, backgroundImage: "none", border: "1px solid var(--border-strong)" },
  ".cm-panel.cm-search [name=close]": { color: "var(--text)" },
});
