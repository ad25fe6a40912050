// ISPL highlighting. It looks at words alone; the engine's parser is the authority on everything else.

import {
  HighlightStyle,
  type IndentContext,
  indentOnInput,
  indentService,
  LanguageSupport,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

function words(list: string, token: string): [string, string][] {
  return list.split(/\s+/).map((word) => [word, token]);
}

const RESERVED = new Map([
  ...words(
    `Semantics Agent Obsvars Lobsvars Vars RedStates GreenStates Actions Protocol Evolution Evaluation InitStates
     Groups Fairness Formulae end`,
    "definitionKeyword",
  ),
  ...words("if and or Other Action boolean MultiAssignment SingleAssignment MA SA", "keyword"),
  ...words("LTL CTL* AG EG AX EX AF EF A E X F G U K GK GCK DK O KH MU", "operatorKeyword"),
  ...words("true false", "bool"),
  ...words("Environment", "className"),
]);

interface State {
  previous: string;
}

function token(stream: StringStream, state: State): string | null {
  if (stream.eatSpace()) return null;
  if (stream.match("--")) {
    const forViewer = stream.match(/^\s*@/);
    stream.skipToEnd();
    return forViewer ? "meta" : "comment";
  }
  if (stream.match(/^\d+/)) return "number";
  if (stream.match(/^(CTL\*|[A-Za-z]\w*)/)) {
    const word = stream.current();
    const namesAgent = state.previous === "Agent" || stream.peek() === ".";
    state.previous = word;
    return RESERVED.get(word) ?? (namesAgent ? "className" : null);
  }
  stream.next();
  return null;
}

const language = StreamLanguage.define<State>({
  name: "ispl",
  startState: () => ({ previous: "" }),
  token,
  languageData: { commentTokens: { line: "--" }, closeBrackets: { brackets: ["(", "{"] }, indentOnInput: /^\s*end $/ },
});

const colours = HighlightStyle.define([
  { tag: tags.definitionKeyword, color: "var(--syntax-section)", fontWeight: "600" },
  { tag: tags.keyword, color: "var(--syntax-keyword)" },
  { tag: tags.operatorKeyword, color: "var(--syntax-modality)", fontWeight: "600" },
  { tag: tags.className, color: "var(--syntax-agent)" },
  { tag: [tags.number, tags.bool], color: "var(--syntax-literal)" },
  { tag: tags.comment, color: "var(--text-muted)", font: "var(--font-comment)" },
  { tag: tags.meta, color: "var(--text-muted)" },
]);

const OPENS =
  /^\s*(Agent\s+\w+|(Obsvars|Vars|RedStates|Protocol|Evolution)\s*:|Evaluation|InitStates|Groups|Fairness|Formulae)\s*(--.*)?$/;

/** As far in as the line before: further after a heading, and less for an `end`. */
function indent(context: IndentContext, position: number): number {
  const { text, from } = context.lineAt(position, 1);
  let before =
    context.simulatedBreak === position ? context.lineAt(position, -1) : context.lineAt(Math.max(0, from - 1), -1);
  while (before.from > 0 && before.text.trim() === "") before = context.lineAt(before.from - 1, -1);
  const steps = Number(OPENS.test(before.text)) - Number(/^\s*end\b/.test(text));
  return Math.max(0, context.lineIndent(before.from, -1) + steps * context.unit);
}

export const indentation: Extension = [indentService.of(indent), indentOnInput()];

export function ispl(): LanguageSupport {
  return new LanguageSupport(language, syntaxHighlighting(colours));
}
