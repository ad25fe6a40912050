// Offers the names in scope, and the reserved words and snippets that fit the section.

import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippetCompletion,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { analyse } from "./analysis";
import { AGENT_PARTS, AGENT_WORDS, type Entry, FILE_PARTS, MODALITIES } from "./ispl/keywords";
import { isFormulaSection, type Scope, scopeAt } from "./ispl/scope";
import { type Declaration, spell } from "./ispl/structure";

function name({ kind, name, statement }: Declaration): Completion {
  const detail = kind === "variable" ? spell(statement.slice(2, 16)) : kind;
  return { label: name.text, detail, boost: kind === "value" ? 2 : 1 };
}

function snippets(entries: Entry[]): Completion[] {
  return entries.map(({ word, meaning, snippet }) => snippetCompletion(snippet, { label: word, info: meaning }));
}

function words(...labels: string[]): Completion[] {
  return labels.map((label) => ({ label }));
}

function reserved({ section, qualifier, exact, boolean }: Scope): Completion[] {
  const agentWord = (word: string): Completion[] => snippets(AGENT_WORDS.filter((entry) => entry.word === word));
  if (qualifier !== undefined) {
    if (isFormulaSection(section)) return words("RedStates", "GreenStates");
    return section?.kind === "Evolution" ? agentWord("Action") : [];
  }
  if (exact) return boolean ? words("true", "false") : [];
  if (!section) return snippets(FILE_PARTS);
  if (section.kind === "Actions") return [];
  const end = section.closed ? [] : words(`end ${section.kind}`);
  if (section.kind === "Agent") return [...snippets(AGENT_PARTS), ...end];
  if (section.kind === "Vars" || section.kind === "Obsvars") return [...words("boolean"), ...end];
  const special: Record<string, Completion[]> = {
    Protocol: agentWord("Other"),
    Evolution: [...agentWord("Action"), ...words("if")],
    Evaluation: words("if"),
  };
  const particular = isFormulaSection(section) ? snippets(MODALITIES) : (special[section.kind] ?? []);
  return [...particular, ...words("and", "or"), ...end];
}

function complete(context: CompletionContext): CompletionResult | null {
  if (context.matchBefore(/--.*/) || context.matchBefore(/\bend\s+\w*/)) return null;
  const from = context.matchBefore(/\w+/)?.from ?? context.pos;
  const scope = scopeAt(analyse(context.state.doc), from);
  // Unasked, a list opens on a word or a dot only, so that Enter at the end of a line still makes a new one.
  if (from === context.pos && !context.explicit && !(scope.qualifier && context.matchBefore(/\./))) return null;
  return { from, options: [...scope.names.map(name), ...reserved(scope)], validFor: /^\w*$/ };
}

export const completion: Extension = autocompletion({ override: [complete], icons: false });
