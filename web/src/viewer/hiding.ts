// The menu that hides agents and variables.

import { element } from "../dom";
import type { ModelInfo } from "./contract";
import type { Settings } from "./settings";
import { hint, menu } from "./widgets";

export class HidingMenu {
  private readonly label = element("span");
  private readonly list = element("div", {
    class: "v-list",
    role: "group",
    "aria-label": "Agents and variables shown",
  });
  readonly element = menu("eye", this.label, this.list);
  private readonly boxes = new Map<string, HTMLInputElement>();
  private model: ModelInfo | null | undefined;

  constructor(private readonly settings: Settings) {}

  update(model: ModelInfo | null): void {
    if (model !== this.model) {
      this.model = model;
      this.boxes.clear();
      const entries = (model?.agents ?? [])
        .filter(({ variables, actions }) => variables.length + actions.length > 0)
        .flatMap(({ name, variables }) => [name, ...variables].map((each) => this.entry(each)));
      this.list.replaceChildren(hint(model ? "Untick to leave out of labels." : "There is no model yet."), ...entries);
    }
    const { hidden } = this.settings;
    for (const [name, box] of this.boxes) {
      const [agent = ""] = name.split(".");
      box.disabled = agent !== name && hidden.has(agent);
      box.checked = !hidden.has(name) && !box.disabled;
    }
    const count = [...this.boxes.keys()].filter((name) => hidden.has(name)).length;
    this.label.textContent = count > 0 ? `${count} hidden` : "Hide";
    this.label.classList.toggle("v-needed", count > 0);
  }

  private entry(name: string): HTMLElement {
    const [agent = "", variable] = name.split(".");
    const box = element("input", { type: "checkbox", "aria-label": name });
    box.addEventListener("change", () => this.settings.include("hidden", name, !box.checked));
    this.boxes.set(name, box);
    return element("label", { class: variable ? "v-variable" : "" }, box, variable ?? agent);
  }
}
