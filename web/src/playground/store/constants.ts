// Transitions of the values that the user gives the model's constants. They are options of the check, and the text
// has the last word: a value is dropped when its constant is removed, or is given another value there.

import { batch } from "@preact/signals";
import type { Revision } from "../../editor/revision";
import type { Renaming } from "../../editor/undo";
import { givenConstants, withConstants } from "../../engine/options";
import { isError } from "../../engine/runner";
import { parse } from "../../engine/tools";
import type { Constant, Report } from "../../engine/types";
import { changeOptions, check, lint } from "./checking";
import { warn } from "./notices";
import type { Store } from "./store";

export interface Constants {
  /** As the engine last read them. */
  items: readonly Constant[];
  /** The values that the text by itself gave them, when each was last seen. */
  written: ReadonlyMap<string, number>;
  /** The text that was last read without the user's values, which a new value need not repeat. */
  compared?: Revision;
}

export const NO_CONSTANTS: Constants = { items: [], written: new Map() };

/** Null goes back to what the text says. */
export function setConstant(store: Store, { name, derived }: Constant, value: number | null): void {
  const given = givenConstants(store.options.value);
  const isWritten = !derived && value === store.constants.value.written.get(name);
  if (value === null || isWritten) given.delete(name);
  else given.set(name, value);
  batch(() => changeOptions(store, withConstants(store.options.value, given)));
}

/** The user has renamed a constant or a family of them in the text, or undone that. Each keeps its value. */
export function renameConstant(store: Store, renaming: Renaming): void {
  const [names, taken] = [new Map(renaming), new Set(renaming.map(([, to]) => to))];
  const renamed = (name: string): string => names.get(name) ?? name;
  const carried = (values: ReadonlyMap<string, number>): [string, number][] =>
    [...values].filter(([name]) => names.has(name) || !taken.has(name)).map(([name, value]) => [renamed(name), value]);
  const { items, written } = store.constants.value;
  store.options.value = withConstants(store.options.value, carried(givenConstants(store.options.value)));
  store.constants.value = {
    items: items.map((constant) => ({ ...constant, name: renamed(constant.name) })),
    written: new Map(carried(written)),
  };
}

/** The engine has read the text now in the editor, with the options now in force. */
export function followConstants(store: Store, { constants: items = [], diagnostics }: Report): void {
  const { written, items: before, compared } = store.constants.value;
  const given = givenConstants(store.options.value);
  // A mistake must not take away the control that may have caused it.
  const kept = given.size > 0 && items.length === 0 && diagnostics.some(isError) ? before : items;
  store.constants.value =
    given.size > 0 ? { items: kept, written, compared } : { items, written: noted(written, items) };
  const revision = store.revision.value;
  if (diagnostics.some(({ code }) => code === "unknown_constant")) {
    const unknown = [...given.keys()].filter((name) => !items.some((constant) => constant.name === name));
    // Not in the middle of the runner's news.
    queueMicrotask(() => drop(store, revision, unknown, written));
  } else if (given.size > 0 && compared !== revision) void compareWritten(store, revision);
}

function noted(written: Constants["written"], items: readonly Constant[]): Constants["written"] {
  return new Map([...written, ...items.map(({ name, value }) => [name, value] as const)]);
}

async function compareWritten(store: Store, revision: Revision): Promise<void> {
  // The linter reports a broken worker.
  const report = await parse(revision.text, { ...store.options.value, constants: {}, formulae: [] }).catch(() => null);
  if (!report?.constants || revision !== store.revision.value) return;
  const { items, written } = store.constants.value;
  store.constants.value = { items, written: noted(written, report.constants), compared: revision };
  const edited = report.constants.filter(({ name, value }) => (written.get(name) ?? value) !== value);
  const names = edited.map(({ name }) => name);
  drop(store, revision, names, written);
}

function drop(store: Store, revision: Revision, names: string[], written: Constants["written"]): void {
  const given = givenConstants(store.options.value);
  const dropped = names.filter((name) => given.delete(name));
  if (dropped.length === 0 || revision !== store.revision.value) return;
  // One that the text never had is a mistake in a link or an attribute, rather than the user's own edit.
  const strangers = dropped.filter((name) => !written.has(name));
  batch(() => {
    store.options.value = withConstants(store.options.value, given);
    lint(store);
    check(store);
    if (strangers.length > 0)
      warn(store, `The model has no constant ${strangers.join(" or ").slice(0, 200)}, so that setting is ignored.`);
    store.settings.onChange(strangers.length > 0 ? "view" : "edit");
  });
}
