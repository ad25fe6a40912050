// Hovering over a name, going to its declaration, and marking and stepping through its uses.

import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { render } from "preact";
import type { Ask, Reference } from "../engine/language";
import { askOf, following, surroundings } from "./service";

async function hover(view: EditorView, offset: number): Promise<Tooltip | null> {
  const { state } = view;
  const about = await askOf(state)("hover", offset).catch(() => undefined);
  if (!about || view.state.doc !== state.doc) return null;
  const dom = Object.assign(document.createElement("div"), { className: "cm-about" });
  render(
    <>
      <code>{about.form}</code>
      <p>{about.meaning}</p>
    </>,
    dom,
  );
  return { pos: about.from, end: about.to, above: true, create: () => ({ dom }) };
}

interface Destination {
  anchor: number;
  /** For a screen reader. */
  news: string;
}

/** Moves the cursor, unless the user has typed or moved it while the destination was sought. */
function travel(view: EditorView, seek: (ask: Ask) => Promise<Destination | undefined>): true {
  const { state } = view;
  seek(askOf(state)).then((destination) => {
    if (!destination || view.state.doc !== state.doc || !view.state.selection.eq(state.selection)) return;
    const { anchor, news } = destination;
    const effects = [EditorView.scrollIntoView(anchor, { y: "center" }), EditorView.announce.of(news)];
    view.dispatch({ selection: { anchor }, effects });
    view.focus();
  }, state.facet(surroundings).fail);
  return true;
}

function goToDeclaration(view: EditorView, offset: number): true {
  return travel(view, async (ask) => {
    const declaration = await ask("definition", offset);
    return declaration && { anchor: declaration.from, news: "Declaration" };
  });
}

function goToNextUse(view: EditorView): true {
  const { head } = view.state.selection.main;
  return travel(view, async (ask) => {
    const uses = await ask("references", head);
    const index = Math.max(
      0,
      uses.findIndex(({ from }) => from > head),
    );
    const next = uses[index];
    return next && { anchor: next.from, news: `Use ${index + 1} of ${uses.length}` };
  });
}

/** Away from a name, the click is left to add a cursor. */
function onMouseDown(event: MouseEvent, view: EditorView): boolean {
  const offset = event.ctrlKey || event.metaKey ? view.posAtCoords(event) : null;
  return offset !== null && view.state.wordAt(offset) !== null && goToDeclaration(view, offset);
}

const setUses = StateEffect.define<Reference[]>();

const used = Decoration.mark({ class: "cm-use" });
const declared = Decoration.mark({ class: "cm-use cm-use-declares" });

const uses = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    const found = effects.findLast((effect) => effect.is(setUses))?.value;
    if (!found) return docChanged ? Decoration.none : marks;
    return Decoration.set(found.map(({ from, to, declares }) => (declares ? declared : used).range(from, to)));
  },
  provide: (field) => EditorView.decorations.from(field),
});

export const navigation: Extension = [
  hoverTooltip(hover),
  uses,
  following(
    ({ selectionSet, focusChanged }) => selectionSet || focusChanged,
    async ({ state, hasFocus }, ask) => {
      const { head, empty } = state.selection.main;
      return setUses.of(hasFocus && empty ? await ask("references", head) : []);
    },
  ),
  keymap.of([{ key: "F12", run: (view) => goToDeclaration(view, view.state.selection.main.head), shift: goToNextUse }]),
  EditorView.domEventHandlers({ mousedown: onMouseDown }),
];
