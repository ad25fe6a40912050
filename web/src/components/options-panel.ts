// The choice of what strategies may depend on, and the other switches of a check.

import { element } from "../dom";
import { analyse } from "../editor/analysis";
import { declared } from "../ispl/scope";
import type { CheckOptions } from "../options";
import type { Session } from "../session";
import { icon } from "./icons";
import { choice, dropDown } from "./overlays";

const STRATEGIES: [CheckOptions["atlk"], string, string][] = [
  [
    1,
    "The whole state",
    "A group sees everything. With fairness, only fair plays need meet its goal. This is the default.",
  ],
  [
    0,
    "The whole state, unaided by fairness",
    "No different if the model has no Fairness. If it has, the group must itself keep the play fair for G, and gets no help for F.",
  ],
  [
    2,
    "Only what each agent sees",
    "Each member takes one action for each of its views, and one strategy must win from every state that the group cannot tell from this one.",
  ],
];

/** The options that bear on verdicts and are not the default, in a few words each. */
export function summarise({ atlk, uniform, uniform_group, strict, abstraction }: CheckOptions): string[] {
  return [
    ["Strategies unaided by fairness", "", "Strategies on what agents see"][atlk] ?? "",
    uniform ? `Uniform protocols${uniform_group === undefined ? "" : ` for ${uniform_group}`}` : "",
    abstraction ? "Abstraction" : "",
    strict ? "Strict" : "",
  ].filter(Boolean);
}

export class OptionsPanel {
  readonly elements: HTMLElement[];
  readonly #session: Session;
  readonly #onChange: () => void;
  readonly #panel: HTMLElement;

  constructor(session: Session, onChange: () => void) {
    this.#session = session;
    this.#onChange = onChange;
    const opener = element(
      "button",
      { type: "button", class: "control", "aria-label": "Options" },
      icon("sliders"),
      element("span", { class: "wide-only" }, "Options"),
    );
    this.#panel = dropDown(opener, "options", "Options", () => this.#fill());
    this.elements = [opener, this.#panel];
  }

  #set(changes: Partial<CheckOptions>): void {
    this.#session.setOptions({ ...this.#session.options, ...changes });
    this.#onChange();
  }

  /** Filled on opening, since the groups come from the text. */
  #fill(): void {
    const session = this.#session;
    const { atlk, uniform, uniform_group, strict, abstraction } = session.options;
    const input = (
      type: string,
      name: string,
      checked: boolean,
      onChange: (checked: boolean) => void,
    ): HTMLInputElement => {
      const created = element("input", { type, name });
      created.checked = checked;
      created.addEventListener("change", () => onChange(created.checked));
      return created;
    };
    const protocols = (cut: boolean, group: string | undefined, label: string, meaning: string): HTMLElement =>
      choice(
        input("radio", "uniform", uniform === cut && uniform_group === group, () =>
          this.#set({ uniform: cut, uniform_group: group }),
        ),
        label,
        meaning,
        cut ? `--uniform${group === undefined ? "" : `-group ${group}`}` : "",
      );
    const groups = declared(analyse(session.editor.revision.doc), "group").map(({ name }) => name.text);
    const fieldset = (legend: string, ...choices: HTMLElement[]): HTMLElement =>
      element("fieldset", {}, element("legend", { class: "heading" }, legend), ...choices);

    this.#panel.replaceChildren(
      fieldset(
        "Strategies may depend on",
        ...STRATEGIES.map(([value, label, meaning]) =>
          choice(
            input("radio", "atlk", atlk === value, () => this.#set({ atlk: value })),
            label,
            meaning,
            `--atlk ${value}`,
          ),
        ),
      ),
      fieldset(
        "Protocols",
        protocols(false, undefined, "As written", "An agent may take any action that its protocol enables."),
        protocols(
          true,
          undefined,
          "Uniform for everyone",
          "A formula is true if some way of cutting every protocol down to one action for each view makes it true.",
        ),
        ...[...new Set([...groups, uniform_group ?? []].flat())].map((group) =>
          protocols(true, group, `Uniform for ${group}`, "The same, cutting only its members' protocols."),
        ),
      ),
      fieldset(
        "Checking",
        choice(
          input("checkbox", "abstraction", abstraction === true, (on) => this.#set({ abstraction: on || undefined })),
          "Abstraction",
          "Decide formulae about all runs on a smaller model, which is refined until the verdict is sure.",
          "--abstract",
        ),
        choice(
          input("checkbox", "strict", strict, (on) => this.#set({ strict: on })),
          "Strict",
          "Whatever MCMAS would not accept is an error.",
          "--strict",
        ),
        choice(
          input("checkbox", "live", session.live, (on) => {
            session.live = on;
          }),
          "Check as I type",
          "For models whose last check took under three seconds.",
        ),
      ),
    );
  }
}
