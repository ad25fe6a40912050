// The bar across the top of the page.

import { icon, logo } from "../components/icons";
import { dropDown } from "../components/overlays";
import { COMMAND_KEY } from "../components/run-controls";
import { button, element } from "../dom";
import { exampleNamed, examples, recognise, sourceOf } from "../gallery/examples";
import { sizePicker } from "../gallery/gallery";
import { themeSwitch } from "./theme-switch";

export interface ToolbarEvents {
  onExample(source: string): void;
  onGallery(): void;
  onNew(): void;
  onOpen(): void;
  onSave(): void;
  onSavedWork(): void;
  onShare(): void;
}

function fileMenu(events: ToolbarEvents): HTMLElement[] {
  const opener = element(
    "button",
    { type: "button", class: "control", "aria-label": "File" },
    icon("file"),
    element("span", { class: "wide-only" }, "File"),
  );
  const menu = dropDown(opener, "menu", "File");
  const item = (label: string, action: () => void, key?: string): HTMLElement => {
    const choose = (): void => {
      menu.hidePopover();
      action();
    };
    return button({}, choose, label, key ? element("kbd", { "aria-hidden": "true" }, `${COMMAND_KEY} ${key}`) : "");
  };
  menu.append(
    item("New model", events.onNew),
    item("Open a file…", events.onOpen, "O"),
    item("Save as a file", events.onSave, "S"),
    item("Saved work…", events.onSavedWork),
  );
  return [opener, menu];
}

export class Toolbar {
  readonly element: HTMLElement;
  readonly #events: ToolbarEvents;
  readonly #picker: HTMLSelectElement;
  readonly #size = element("span", { class: "size-slot" });
  readonly #saved = element("span", { class: "summary saved wide-only" });

  constructor(controls: HTMLElement, events: ToolbarEvents) {
    this.#events = events;
    this.#picker = element(
      "select",
      { class: "control example-picker", "aria-label": "Example" },
      element("option", { value: "", disabled: "" }, "Examples…"),
      ...examples.map(({ name, title }) => element("option", { value: name }, title)),
    );
    this.#picker.addEventListener("change", () => events.onExample(exampleNamed(this.#picker.value).source));
    const labelled = (label: string, action: () => void, sign: SVGElement): HTMLElement =>
      button({ class: "control", "aria-label": label }, action, sign, element("span", { class: "wide-only" }, label));
    this.element = element(
      "header",
      { class: "toolbar" },
      element("h1", {}, logo(), "ISPL Playground"),
      element(
        "div",
        { class: "toolbar-models" },
        ...fileMenu(events),
        labelled("Gallery", events.onGallery, icon("grid")),
        this.#picker,
        this.#size,
        this.#saved,
      ),
      controls,
      labelled("Share", events.onShare, icon("share")),
      themeSwitch(),
    );
  }

  /** Names the example that the editor holds unchanged, if any, and offers its sizes. */
  show(source: string, saved: boolean): void {
    const { example, size } = recognise(source) ?? {};
    const value = example?.name ?? "";
    this.#saved.textContent = saved ? "Saved in this browser" : "";
    if (this.#picker.value !== value) this.#picker.value = value;
    const shown = this.#size.querySelector("select");
    if (shown && this.#size.dataset.example === value) {
      shown.value = String(size);
      return;
    }
    this.#size.dataset.example = value;
    const picker = example?.family && sizePicker(example.family, size);
    picker?.addEventListener(
      "change",
      () => example && this.#events.onExample(sourceOf(example, Number(picker.value))),
    );
    this.#size.replaceChildren(...(picker ? [picker] : []));
  }
}
