// The simulator's side column: what can happen next, and what each agent considers possible.

import { button, element } from "../../dom";
import type { Actions, StateInfo, StatePage, Step } from "../contract";
import { amount, plural, stateKey, type Vocabulary } from "../vocabulary";
import { type Content, code, hint, row, section, toggle } from "../widgets";
import type { Prospects } from "./run";

export function nextSteps(
  words: Vocabulary,
  here: StateInfo,
  { enabled, steps }: Prospects,
  chosen: Actions,
  on: { choose(chosen: Actions): void; take(step: Step): void },
): HTMLElement {
  if (here.deadlock) return section("Next step", hint("This is a deadlock: no step is possible."));
  const choosers = enabled.filter(({ actions }) => actions.length > 1);
  // What agents without a choice do is the same in every outcome.
  const telling = (actions: Actions): Actions =>
    choosers.length > 0 ? Object.fromEntries(choosers.map(({ agent }) => [agent, actions[agent] ?? ""])) : actions;
  const pickers = choosers.map(({ agent, actions }) => {
    const { [agent]: current, ...others } = chosen;
    const pick = (name: string): HTMLElement =>
      toggle(name === current, (picked) => on.choose(picked ? { ...others, [agent]: name } : others), code(name));
    const group = row(element("span", { class: "v-hint" }, agent), ...actions.map(pick));
    group.setAttribute("role", "group");
    group.setAttribute("aria-label", `Action of ${agent}`);
    return group;
  });
  const outcomes = steps.steps.map((step) => {
    const changes = words.assignments(step.to.state, words.changed(here.state, step.to.state));
    const effect = changes.length > 5 ? [...changes.slice(0, 4), `+${changes.length - 4} more`] : changes;
    return button(
      { class: "v-outcome", title: words.describe(step.actions) },
      () => on.take(step),
      element("b", {}, words.summarise(telling(step.actions)).join(", ") || "Step"),
      element(
        "span",
        {},
        `→ ${effect.join(", ") || (stateKey(step.to.state) === stateKey(here.state) ? "no change" : "hidden changes")}`,
      ),
    );
  });
  const rest = BigInt(steps.total) - BigInt(outcomes.length);
  const notes = [
    rest > 0n && hint(`${amount(rest)} more: choose actions to narrow them down, or step at random.`),
    outcomes.length === 0 && hint("These actions lead to no state."),
  ];
  return section("Next step", ...pickers, ...outcomes, ...notes.flatMap((note) => note || []));
}

/** A sample can show doubt, but only the whole set can show knowledge. */
function beliefs(words: Vocabulary, { total, states }: StatePage): Content[] {
  const count = (name: string): number => states.filter((info) => info.propositions.includes(name)).length;
  const { propositions } = words.model;
  const isWhole = total === String(states.length) && states.length > 0;
  const known = propositions.flatMap((name) => (count(name) === states.length ? name : count(name) ? [] : `!${name}`));
  const doubted = propositions.filter((name) => count(name) > 0 && count(name) < states.length);
  const line = (lead: string, names: string[]): Content[] =>
    names.length > 0
      ? [hint(`${lead} `, code(names.slice(0, 10).join(", ")), names.length > 10 ? " and more" : "")]
      : [];
  return [...line("Knows", isWhole ? known : []), ...line(isWhole ? "Unsure of" : "Unsure of at least", doubted)];
}

export function possibilities(
  words: Vocabulary,
  { possible }: Prospects,
  watched: string | null,
  onWatch: (agent: string | null) => void,
): HTMLElement {
  const entries = [...possible].map(([agent, page]) => {
    const control = toggle(agent === watched, (on) => onWatch(on ? agent : null), agent);
    control.classList.add(`v-agent-${words.colour(agent)}`);
    control.title = `Draw the states that ${agent} considers possible`;
    return element(
      "div",
      { class: "v-belief" },
      row(control, plural(page.total, "state")),
      ...(agent === watched || page.total === String(page.states.length) ? beliefs(words, page) : []),
    );
  });
  return section("Considered possible now", ...entries);
}
