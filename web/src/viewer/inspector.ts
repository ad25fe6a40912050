// Everything about one state: its variables by agent, and the truth of any subformula there, with a way to ask why.

import { element } from "../dom";
import type { AgentInfo, State } from "./contract";
import { clipped } from "./graph/card";
import { sentenceCase } from "./panel";
import type { Place, Session, Topic } from "./session";
import { marksOf } from "./vocabulary";
import { action, type Content, chooser, hint, iconButton, refill, row, section, truthTag } from "./widgets";

export interface Inspection extends Place {
  /** The state before it, against which changes are marked. */
  before?: State;
  /** The panel's own sections. */
  extras?: Content[];
  onClose?: () => void;
}

function agentRows({ words, settings }: Session, agent: AgentInfo, { info, before }: Inspection): HTMLElement[] {
  const variables = agent.variables.filter((variable) => words.shows(variable));
  if (variables.length === 0) return [];
  const hider = (name: string): HTMLElement => {
    const hide = iconButton("eye", `Hide ${name}`, () => settings.include("hidden", name, true));
    return element("td", {}, hide);
  };
  const name = element("th", { scope: "rowgroup", colspan: "2", class: `v-agent-${words.colour(agent.name)}` });
  name.append(agent.name, info.red.includes(agent.name) ? " (red)" : "");
  const rows = variables.map((variable) => {
    const [was, value] = [before?.[variable], info.state[variable]];
    const changed = was !== undefined && was !== value;
    const shown = changed
      ? [element("span", { class: "v-was" }, `${was} → `), element("b", {}, `${value}`)]
      : [`${value}`];
    const heading = element("th", { scope: "row" }, variable.slice(agent.name.length + 1));
    return element("tr", { class: changed ? "v-changed" : "" }, heading, element("td", {}, ...shown), hider(variable));
  });
  return [element("tbody", {}, element("tr", {}, name, hider(agent.name)), ...rows)];
}

function question({ topics, queries, settings, go }: Session, place: Place): HTMLElement[] {
  const answer = row();
  let asked: Topic | undefined;
  const ask = async (topic: Topic | undefined): Promise<void> => {
    asked = topic;
    if (!topic) return;
    const content = await queries.truth(topic.formula, topic.subformula, [place.info.state]).then(
      ([holds]) =>
        typeof holds === "boolean"
          ? [truthTag(holds, holds ? "holds here" : "fails here"), action(() => go.explain(topic, place), "Why?")]
          : [hint("Formulae do not range over this state.")],
      (error: Error) => [hint(sentenceCase(error.message))],
    );
    if (asked === topic) refill(answer, ...content);
  };
  const coloured = settings.tab === "model" ? topics.findIndex((topic) => topic.text === settings.colour) : 0;
  const first = Math.max(0, coloured);
  void ask(topics[first]);
  const texts = topics.map((topic) => clipped(topic.text, 80));
  const list = chooser("Subformula to ask about", texts, first, (index) => void ask(topics[index]));
  return topics.length > 0 ? [section("Ask about", list, answer)] : [];
}

export function inspector(session: Session, inspection: Inspection): HTMLElement {
  const { id, info, extras = [], onClose } = inspection;
  const { words, settings, go } = session;
  const title = row(element("b", {}, `State ${id}`), element("span", { class: "v-hint" }, marksOf(info).join(" · ")));
  if (onClose) title.append(iconButton("cross", "Close the inspector", onClose));
  const chips = info.propositions.map((name) => element("code", { class: "v-pill" }, name));
  const groups = words.model.agents.flatMap((agent) => agentRows(session, agent, inspection));
  const hidden = Object.keys(info.state).filter((variable) => !words.shows(variable)).length;
  const unhide = (): void => settings.change({ hidden: new Set() });
  const ways = [
    settings.tab !== "model" && action(() => go.explore(info), "Show in the model"),
    settings.tab !== "simulator" && action(() => go.simulate(info), "Simulate from here"),
  ];
  const box = element(
    "div",
    { class: "v-inspector", role: "group", "aria-label": "Inspector" },
    title,
    chips.length > 0 ? row(...chips) : hint("No proposition holds."),
    ...extras,
    ...question(session, inspection),
    element("table", { class: "v-variables", "aria-label": "Variables" }, ...groups),
    row(...(hidden > 0 ? [action(unhide, `Show ${hidden} hidden`)] : []), ...ways.flatMap((way) => way || [])),
  );
  box.addEventListener("keydown", ({ key }) => key === "Escape" && onClose?.());
  return box;
}
