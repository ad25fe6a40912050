// Hovering over a name, and going to its declaration.

import type { Extension } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { render } from "preact";
import { analyse } from "./analysis";
import { entryFor } from "./ispl/keywords";
import { declarationOf, declared, sees, wordAt } from "./ispl/scope";
import { type Declaration, type Structure, spell } from "./ispl/structure";

const MOST_TOKENS_SHOWN = 80;

const list = new Intl.ListFormat("en-GB");

function describe(structure: Structure, declaration: Declaration): { form: string; meaning: string } {
  const { kind, name, section, statement } = declaration;
  const form = spell(statement.slice(0, MOST_TOKENS_SHOWN)) + (statement.length > MOST_TOKENS_SHOWN ? " …" : "");
  const listed = (names: Declaration[]): string => list.format(names.map((found) => found.name.text)) || "nothing";
  switch (kind) {
    case "agent": {
      const view = declared(structure, "variable").filter((variable) => sees(structure, name.text, variable));
      const actions = declared(structure, "action", name.text);
      return { form: `Agent ${name.text}`, meaning: `Sees: ${listed(view)}. Actions: ${listed(actions)}.` };
    }
    case "variable": {
      const viewers = declared(structure, "agent").filter((agent) => sees(structure, agent.name.text, declaration));
      return { form, meaning: `A variable of ${section.agent}, seen by ${listed(viewers)}.` };
    }
    case "value":
      return { form, meaning: `A value of ${section.agent}.${statement[0]?.text}.` };
    case "action":
      return { form: `Actions ${form}`, meaning: `An action of ${section.agent}.` };
    default:
      return { form, meaning: `A ${kind}.` };
  }
}

function hover({ state }: EditorView, offset: number): Tooltip | null {
  const structure = analyse(state.doc);
  const word = wordAt(structure, offset);
  if (!word) return null;
  const declaration = declarationOf(structure, word);
  const about = declaration ? describe(structure, declaration) : entryFor(word.text);
  if (!about) return null;
  const dom = Object.assign(document.createElement("div"), { className: "cm-about" });
  render(
    <>
      <code>{about.form}</code>
      <p>{about.meaning}</p>
    </>,
    dom,
  );
  return { pos: word.from, end: word.to, above: true, create: () => ({ dom }) };
}

function goToDeclaration(view: EditorView, offset: number | null): boolean {
  const structure = analyse(view.state.doc);
  const word = offset === null ? undefined : wordAt(structure, offset);
  const anchor = word && declarationOf(structure, word)?.name.from;
  if (anchor === undefined) return false;
  view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
  view.focus();
  return true;
}

export const navigation: Extension = [
  hoverTooltip(hover),
  keymap.of([{ key: "F12", run: (view) => goToDeclaration(view, view.state.selection.main.head) }]),
  EditorView.domEventHandlers({
    mousedown: (event, view) => (event.ctrlKey || event.metaKey) && goToDeclaration(view, view.posAtCoords(event)),
  }),
];
