// The choices that a share link keeps. Links last for ever: add only optional fields, and trust none when reading.

export const TABS = { evidence: "Evidence", model: "Model", simulator: "Simulator", protocol: "Protocol" } as const;
export type Tab = keyof typeof TABS;

/** Null leaves a choice to the viewer. */
export interface Settings {
  tab: Tab;
  /** Agents, and variables as `Agent.variable`, left out of labels and tables. */
  hidden: readonly string[];
  /** Whether graphs are shown as tables. */
  table: boolean;
  /** Whether states show their variables although the model says how they look. */
  plain: boolean;
  /** Whether the model's steps are all drawn. */
  time: boolean | null;
  /** The agents whose doubts are drawn on the model. */
  agents: readonly string[] | null;
  /** The variables and propositions by which the model's states are grouped. */
  groups: readonly string[] | null;
  /** The text of the subformula or proposition that colours the model. */
  colour: string | null;
  /** The one moment of the model that is shown. */
  moment: number | null;
}

function names(value: unknown): string[] | undefined {
  return Array.isArray(value) ? value.filter((name) => typeof name === "string") : undefined;
}

/** What makes no sense is taken as the default. */
export function readSettings(stored: unknown): Settings {
  const { tab, hidden, table, plain, time, agents, groups, colour, moment, auto }: Record<string, unknown> =
    Object(stored);
  // A stored picture of the model without `auto` had every step, no doubts and no groups, unless it says otherwise.
  const isFixed = tab === "model" && auto !== true;
  return {
    tab: typeof tab === "string" && Object.hasOwn(TABS, tab) ? (tab as Tab) : "evidence",
    hidden: names(hidden) ?? [],
    table: table === true,
    plain: plain === true,
    time: typeof time === "boolean" ? time : isFixed || null,
    agents: names(agents) ?? (isFixed ? [] : null),
    groups: names(groups) ?? (isFixed ? [] : null),
    colour: typeof colour === "string" ? colour : null,
    moment: typeof moment === "number" && Number.isInteger(moment) && moment >= 0 ? moment : null,
  };
}

/** Leaves out whatever is as it would be by default. */
export function writeSettings({ tab, hidden, table, plain, ...chosen }: Settings): Record<string, unknown> {
  return {
    tab,
    ...(tab === "model" && { auto: true }),
    ...(hidden.length > 0 && { hidden }),
    ...(table && { table }),
    ...(plain && { plain }),
    ...Object.fromEntries(Object.entries(chosen).filter(([, value]) => value !== null)),
  };
}

/** `list` with `name` in it, or without. */
export function including(list: readonly string[], name: string, included: boolean): string[] {
  const others = list.filter((other) => other !== name);
  return included ? [...others, name] : others;
}
