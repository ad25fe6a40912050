// The strip above the editor: the outline, Format and the syntax reference.

import { button, element } from "../dom";
import { analyse } from "../editor/analysis";
import type { Editor } from "../editor/editor";
import { format } from "../engine/tools";
import { icon } from "./icons";
import { dropDown, showDialog } from "./overlays";
import { reference } from "./reference";

export class SourceBar {
  readonly element: HTMLElement;
  readonly #editor: Editor;
  readonly #outline: HTMLElement;

  constructor(editor: Editor, readOnly: boolean, onFailure: (error: unknown) => void) {
    this.#editor = editor;
    const small = { class: "control quiet small" };
    const opener = element("button", { type: "button", ...small }, icon("list"), "Outline");
    this.#outline = dropDown(opener, "menu outline", "Outline", () => this.#fillOutline());
    const formatter = button(small, () => this.#format().catch(onFailure), icon("indent"), "Format");
    const help = button(
      small,
      () => showDialog(this.element, "reference", "ISPL at a glance", ...reference()),
      icon("book"),
      "Syntax",
    );
    this.element = element("div", { class: "source-bar" }, opener, this.#outline, readOnly ? "" : formatter, help);
  }

  async #format(): Promise<void> {
    const { revision } = this.#editor;
    const formatted = await format(revision.text);
    // Whatever was typed meanwhile would be lost.
    if (this.#editor.shows(revision)) this.#editor.respace(formatted);
  }

  #fillOutline(): void {
    const items = analyse(this.#editor.revision.doc).sections.map(({ kind, agent, from }) => {
      const go = (): void => {
        this.#outline.hidePopover();
        this.#editor.reveal(from);
      };
      if (kind === "Agent") return button({}, go, `Agent ${agent ?? ""}`);
      return button(agent === null ? {} : { class: "nested", "aria-label": `${kind} of ${agent}` }, go, kind);
    });
    this.#outline.replaceChildren(
      ...(items.length > 0 ? items : [element("p", { class: "empty" }, "No sections yet.")]),
    );
  }
}
