// The rounds of an abstraction, to choose from, with the chosen one's classes of values.

import { button, element } from "../dom";
import type { AbstractVariable, Round } from "../engine/types";
import { renderSentence } from "../viewer";
import { abstractStates, OUTCOMES } from "./wording";

/** A round's index, or the real model. */
export type Stage = number | "real";

function classes({ name, sources, classes }: AbstractVariable): HTMLElement[] {
  const values = classes.map(({ value, meaning }) => element("li", {}, element("code", {}, value), " ", meaning));
  return [element("dt", { title: sources.join(", ") }, name), element("dd", {}, element("ul", {}, ...values))];
}

function listed(term: string, names: string[]): HTMLElement[] {
  return names.length === 0 ? [] : [element("dt", {}, term), element("dd", {}, names.join(", "))];
}

export class RoundsPanel {
  readonly element = element("section", { class: "rounds", "aria-label": "Abstraction", hidden: "" });
  readonly #onChoose: (stage: Stage) => void;
  readonly #onOpen: ((source: string) => void) | null;

  constructor(onChoose: (stage: Stage) => void, onOpen: ((source: string) => void) | null) {
    this.#onChoose = onChoose;
    this.#onOpen = onOpen;
  }

  /** Only rounds that have an abstract model can be chosen. */
  show(rounds: readonly Round[], stage: Stage): void {
    const hadFocus = this.element.matches(":focus-within");
    const option = (own: Stage, name: string, about: string): HTMLElement =>
      button(
        { class: "control small", "aria-pressed": String(own === stage) },
        () => this.#onChoose(own),
        name,
        element("small", {}, about),
      );
    const last = rounds.at(-1);
    const options = [
      ...rounds.flatMap(({ model, outcome }, index) =>
        model === null ? [] : option(index, `Round ${index + 1}`, OUTCOMES[outcome]),
      ),
      option("real", "Real model", last?.outcome === "real" ? "counterexample" : "explore it"),
    ];
    const round = stage === "real" ? undefined : rounds[stage];
    this.element.hidden = rounds.length === 0;
    this.element.replaceChildren(
      element("div", { class: "round-choices", role: "group", "aria-label": "Model on show" }, ...options),
      ...(round ? this.#details(round) : [element("p", {}, renderSentence(last?.explanation ?? ""))]),
    );
    if (hadFocus) this.element.querySelector<HTMLElement>("[aria-pressed=true]")?.focus();
  }

  #details({ abstract_states, explanation, variables, kept, dropped, model }: Round): HTMLElement[] {
    const onOpen = this.#onOpen;
    const open = onOpen && button({ class: "control quiet small" }, () => onOpen(model ?? ""), "Open in the editor");
    const terms = [...variables.flatMap(classes), ...listed("Kept", kept), ...listed("Dropped", dropped)];
    return [
      element(
        "p",
        {},
        element("strong", {}, `${abstractStates(abstract_states)}. `),
        renderSentence(explanation),
        " ",
        open ?? "",
      ),
      element("dl", { tabindex: "0", "aria-label": "Classes of values" }, ...terms),
    ];
  }
}
