// The choices that a share link keeps.

import type { ViewerTab, ViewState } from "./contract";

export const TABS: Record<ViewerTab, string> = { evidence: "Evidence", model: "Model", simulator: "Simulator" };

function names(value: unknown): Set<string> {
  return new Set(Array.isArray(value) ? value.filter((name) => typeof name === "string") : []);
}

export class Settings {
  tab: ViewerTab = "evidence";
  hidden = new Set<string>();
  table = false;
  time = true;
  agents = new Set<string>();
  colour: string | null = null;

  constructor(private readonly onChange: () => void) {}

  /** A change made by the user. */
  change(changes: Partial<Pick<Settings, "tab" | "hidden" | "table" | "time" | "agents" | "colour">>): void {
    Object.assign(this, changes);
    this.onChange();
  }

  /** Puts `name` into one of the sets, or takes it out. */
  include(set: "hidden" | "agents", name: string, included: boolean): void {
    const others = [...this[set]].filter((other) => other !== name);
    this.change({ [set]: new Set(included ? [...others, name] : others) });
  }

  /** Leaves out whatever is as it would be by default. */
  write(): ViewState {
    return {
      tab: this.tab,
      ...(this.hidden.size > 0 && { hidden: [...this.hidden] }),
      ...(this.table && { table: true }),
      ...(!this.time && { time: false }),
      ...(this.agents.size > 0 && { agents: [...this.agents] }),
      ...(this.colour !== null && { colour: this.colour }),
    };
  }

  /** A link may hold anything: what makes no sense is taken as the default. */
  read(stored: unknown): void {
    const { tab, hidden, table, time, agents, colour }: Record<string, unknown> = Object(stored);
    this.tab = typeof tab === "string" && Object.hasOwn(TABS, tab) ? (tab as ViewerTab) : "evidence";
    this.hidden = names(hidden);
    this.table = table === true;
    this.time = time !== false;
    this.agents = names(agents);
    this.colour = typeof colour === "string" ? colour : null;
  }
}
