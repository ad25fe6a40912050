// What the three panels have in common: a heading, a graph or its table, a side column, and one task at a time.

import { element } from "../dom";
import { Canvas, type Emphasis } from "./graph/canvas";
import type { Graph } from "./graph/graph";
import { legend } from "./graph/legend";
import type { Scene } from "./graph/scene";
import { graphTable } from "./graph/table";
import type { Session } from "./session";
import { renderSentence } from "./text";
import { type Content, refill } from "./widgets";

/** Thrown into a task that a later one has replaced. */
const SUPERSEDED = Symbol("superseded");

/** Awaits a promise, and ends the task there if it is no longer wanted. */
export type Wait = <Result>(promise: Promise<Result>) => Promise<Result>;

export function sentenceCase(message: string): string {
  return message.charAt(0).toUpperCase() + message.slice(1) + (/[.?!]$/.test(message) ? "" : ".");
}

export abstract class Panel {
  readonly element: HTMLElement;
  protected session: Session | null = null;
  protected readonly head = element("div", { class: "v-head-area" });
  protected readonly side = element("div", { class: "v-side" });
  protected readonly controls = element("div", { class: "v-row" });
  protected readonly below = element("div", { class: "v-below" });
  protected readonly canvas = new Canvas((id) => this.select(id));
  private readonly table = element("div", { class: "v-table-area", tabindex: "0", role: "group" });
  private readonly legend = element("div", { class: "v-legend" });
  private readonly message = element("p", { class: "v-message", "aria-live": "polite" });
  private readonly body: HTMLElement;
  private turn = 0;

  constructor() {
    const main = element("div", { class: "v-main" }, this.canvas.element, this.table);
    const foot = element("div", { class: "v-foot" }, this.controls, this.legend);
    const stage = element("div", { class: "v-stage" }, element("div", { class: "v-column" }, main, foot), this.side);
    this.body = element("div", { class: "v-body", hidden: "" }, this.head, stage, this.below);
    this.element = element("div", { class: "v-panel", role: "tabpanel" }, this.message, this.body);
    this.table.setAttribute("aria-label", "Table of states");
  }

  /** What there is to export. */
  get scene(): Scene | null {
    return this.body.hidden ? null : this.canvas.scene;
  }

  /** Brings the panel up to date with the session, its settings included. */
  abstract present(session: Session): void;

  /** The user has picked a state, or none. */
  protected abstract select(id: number | null): void;

  /** Shows only `message`, and drops the task in hand. */
  clear(message: string): void {
    this.endTask();
    this.body.hidden = true;
    this.canvas.clear();
    this.say(message);
  }

  /** Keeps the picture, so that a recheck does not flicker, but takes no input until the next session. */
  suspend(): void {
    this.session = null;
    this.endTask();
    if (!this.body.hidden) this.element.setAttribute("aria-busy", "true");
  }

  private endTask(): void {
    this.turn++;
    this.element.removeAttribute("aria-busy");
  }

  protected say(message: string): void {
    this.message.replaceChildren(...(message ? [renderSentence(message)] : []));
  }

  /** Runs `task` in place of any earlier one. If it fails, says why, and keeps the picture only if `keep`. */
  protected run(task: (wait: Wait) => Promise<void>, keep = true): void {
    const turn = ++this.turn;
    const wait: Wait = async (promise) => {
      const result = await promise;
      if (turn !== this.turn) throw SUPERSEDED;
      return result;
    };
    this.element.setAttribute("aria-busy", "true");
    task(wait)
      .catch((error: unknown) => {
        if (turn !== this.turn) return;
        const message = sentenceCase(error instanceof Error ? error.message : String(error));
        if (keep) this.say(message);
        else this.clear(message);
      })
      .finally(() => turn === this.turn && this.element.removeAttribute("aria-busy"));
  }

  /** Call this before `draw`, which lays the graph out for the room that is left. */
  protected fill(parts: Partial<Record<"head" | "side" | "controls" | "below", Content[]>>): void {
    this.say("");
    this.body.hidden = false;
    const hadFocus = this.side.matches(":focus-within");
    for (const name of ["head", "side", "controls", "below"] as const) {
      const content = parts[name];
      if (content) refill(this[name], ...content);
    }
    if (hadFocus && !this.side.matches(":focus-within")) this.canvas.focus();
  }

  protected draw(graph: Graph, emphasis: Emphasis, asTable: boolean): void {
    this.canvas.element.hidden = asTable;
    this.table.hidden = !asTable;
    this.legend.replaceChildren(...(asTable ? [] : legend(graph)));
    this.canvas.show(graph, emphasis);
    refill(this.table, ...(asTable ? [graphTable(graph, (id) => this.select(id))] : []));
    this.table.querySelector(`[data-row="${emphasis.selected}"]`)?.closest("tr")?.setAttribute("aria-current", "true");
  }
}
