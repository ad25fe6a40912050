// Instant colour and indentation. They look at words alone; the language service says what each name is.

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

/** The words of templates are names anywhere else. */
const LOOP = /^(for|all|any|sum)(?=\s*\(\s*\w+\s+in\b)/;
const CONSTANTS = /^Constants\b(?!\s*[.=:,;}[])/;
/** So are `Recall` and its values, outside the line that they make before the first agent. */
const RECALL = /^Recall(?=\s*=)/;
/** After an agent's name: its indices, and the dot. */
const QUALIFIES = /^(\[[^\]]*\])*\.(?!\.)/;

/** The opening of a quantifier over strategies. */
const QUANTIFIER = /^(<<|\[\[)/;

const DASHES = /^[-\u2010-\u2015\u2212]{2}/;
/** Word and TeX make one of these from `--`. Within a statement it is a minus. */
const LONG_DASH = /^[\u2013-\u2015](?![>\d])/;
const HEADING =
  /^(Constants|Obsvars|Vars|RedStates|Protocol|Evolution|Evaluation|InitStates|Groups|Fairness|Formulae)$/;

interface State {
  previous: string;
  /** Whether a statement could begin here. */
  between: boolean;
  /** Whether the first agent is still to come, outside the constants. */
  opening: boolean;
  /** How many parentheses are open in the head of a loop. Null outside one. */
  loop: number | null;
  /** What would close the quantifier that is open. Null outside one. */
  closer: string | null;
}

function word(stream: StringStream, state: State): string | null {
  const text = stream.current();
  const declared = state.previous === "Agent";
  const recalled = state.opening && state.previous === "Recall" && /^(None|Clock|Perfect)$/.test(text);
  if (text === "Agent") state.opening = false;
  state.between = declared || text === "Agent" || HEADING.test(text);
  // The word after `end Agent` is no agent's name.
  state.previous = state.previous === "end" ? "" : text;
  if (recalled || (state.loop !== null && (text === "in" || text === "where"))) return "keyword";
  return RESERVED.get(text) ?? (declared || stream.match(QUALIFIES, false) ? "className" : null);
}

function token(stream: StringStream, state: State): string | null {
  if (stream.eatSpace()) return null;
  if (stream.match(DASHES) || (state.between && stream.match(LONG_DASH))) {
    const forViewer = stream.match(/^\s*@/);
    stream.skipToEnd();
    return forViewer ? "meta" : "comment";
  }
  if (stream.match(LOOP)) {
    state.loop = 0;
    return "keyword";
  }
  if ((state.between || state.previous === "end") && stream.match(CONSTANTS)) {
    Object.assign(state, { previous: "", between: true, opening: state.previous === "end" });
    return "definitionKeyword";
  }
  if (state.opening && stream.match(RECALL)) {
    Object.assign(state, { previous: "Recall", between: false });
    return "definitionKeyword";
  }
  if (stream.match(QUANTIFIER)) {
    Object.assign(state, { between: false, closer: stream.current() === "<<" ? ">>" : "]]" });
    return "operatorKeyword";
  }
  // In `[[x[1]]]` the first bracket closes the index.
  if (state.closer && !stream.match("]]]", false) && stream.match(state.closer)) {
    state.closer = null;
    return "operatorKeyword";
  }
  if (stream.match(/^(CTL\*|[A-Za-z]\w*)/)) return word(stream, state);
  const number = stream.match(/^\d+/);
  const sign = number ? "" : stream.next();
  state.between = sign === ";" || (sign === ":" && state.between);
  if (sign === ";") state.closer = null;
  if (state.loop !== null && sign === "(") state.loop++;
  if (state.loop !== null && (sign === ";" || (sign === ")" && --state.loop === 0))) state.loop = null;
  return number ? "number" : null;
}

const language = StreamLanguage.define<State>({
  name: "ispl",
  startState: () => ({ previous: "", between: true, opening: true, loop: null, closer: null }),
  token,
  languageData: {
    commentTokens: { line: "--" },
    closeBrackets: { brackets: ["(", "{", "["] },
    indentOnInput: /^\s*end $/,
  },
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
  /^\s*((for\s*\(.*\)\s*)?Agent\s+\w+(\[.*\])?|(Obsvars|Vars|RedStates|Protocol|Evolution)\s*:|Constants|Evaluation|InitStates|Groups|Fairness|Formulae)\s*([-\u2010-\u2015].*)?$/;

type Line = ReturnType<IndentContext["lineAt"]>;

function isUnfinished({ text }: Line): boolean {
  return /^[^;]*[^;\s]\s*$/.test(text.split("--")[0] ?? "") && !OPENS.test(text);
}

/** The line on which the statement that `line` ends or continues has begun. */
function firstLine(context: IndentContext, line: Line): Line {
  let first = line;
  while (first.from > 0 && isUnfinished(context.lineAt(first.from - 1, -1))) first = context.lineAt(first.from - 1, -1);
  return first;
}

/**
 * As far in as the line before: further after a heading, and less for an `end`. A formula that opens with a quantifier
 * seldom fits on a line, and hangs from its first.
 */
function indent(context: IndentContext, position: number): number {
  const { text, from } = context.lineAt(position, 1);
  let before =
    context.simulatedBreak === position ? context.lineAt(position, -1) : context.lineAt(Math.max(0, from - 1), -1);
  while (before.from > 0 && before.text.trim() === "") before = context.lineAt(before.from - 1, -1);
  const first = firstLine(context, before);
  const hangs = QUANTIFIER.test(first.text.trimStart());
  const opens = hangs ? isUnfinished(before) : OPENS.test(before.text);
  const closes = /^\s*end\b/.test(text);
  const steps = Number(opens) - Number(closes);
  return Math.max(0, context.lineIndent((hangs ? first : before).from, -1) + steps * context.unit);
}

export const indentation: Extension = [indentService.of(indent), indentOnInput()];

export function ispl(): LanguageSupport {
  return new LanguageSupport(language, syntaxHighlighting(colours));
}
