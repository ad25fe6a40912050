// How an embed looks, from the element's attributes or the iframe's query, which have the same names.

import { PANES, type Pane } from "../../playground/store/layout";

export type Setting = (name: string) => string | null;

export interface Display {
  panes: readonly Pane[];
  readOnly: boolean;
  theme: "light" | "dark" | "auto";
  /** The viewer's tab, for work that has no view of its own. */
  tab: string;
}

export function isOn(setting: Setting, name: string): boolean {
  return ![null, "false"].includes(setting(name));
}

export function readDisplay(setting: Setting): Display {
  const named = setting("panes")?.split(/[\s,]+/) ?? [];
  const panes = PANES.filter((pane) => named.includes(pane));
  const theme = setting("theme");
  return {
    panes: panes.length > 0 ? panes : PANES,
    readOnly: isOn(setting, "readonly"),
    theme: theme === "light" || theme === "dark" ? theme : "auto",
    tab: setting("view") ?? "evidence",
  };
}
