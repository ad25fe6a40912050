// Heads the results: what the checker is doing or has found, and how many states the model has.

import { element, setText } from "../dom";
import { isError, type Run } from "../engine/runner";
import type { FormulaReport, Progress } from "../engine/types";
import type { CheckOptions } from "../options";
import { counted, stateCount } from "../ui/wording";
import { summarise } from "./options-panel";

const BUILDING: Record<Progress["phase"], string> = {
  encoding: "Encoding the model…",
  reachability: "Exploring the reachable states…",
  fairness: "Finding the fair states…",
  formula: "Checking…",
  evidence: "Finding the evidence…",
};

function activity({ report, current, progress }: Run): string {
  if (current === "trial") return "Checking your formula…";
  if (current !== null) return `Checking formula ${current + 1} of ${report?.formulae.length}…`;
  return report ? BUILDING[progress?.phase ?? "encoding"] : "Reading the model…";
}

function tally(formulae: readonly FormulaReport[]): string {
  const parts = [true, false, null].flatMap((verdict) => {
    const { length } = formulae.filter((formula) => formula.verdict === verdict);
    return length > 0 ? [`${length} ${verdict ?? "undecided"}`] : [];
  });
  return parts.join(", ") || "Nothing to decide";
}

function headline(run: Run, stale: boolean): string {
  if (run.status === "running") return stale ? `${activity(run)} (for the text before your edit)` : activity(run);
  if (run.status === "failed") return run.failure ?? "";
  if (stale) return "Out of date: the model has changed. Press Check.";
  if (run.status === "stopped") return "Stopped";
  if (run.status === "finished") return tally(run.report?.formulae ?? []);
  return `Not checked: the model has ${counted(run.report?.diagnostics.filter(isError).length ?? 0, "error")}`;
}

function effort({ steps, memory_bytes }: Progress): string {
  return `${counted(steps, "step")}, ${Math.ceil(memory_bytes / 2 ** 20).toLocaleString("en")} MiB`;
}

export class RunStatus {
  readonly #states = element("span", { class: "summary state-count" });
  readonly #headline = element("span", { class: "run-line", role: "status" });
  // Outside the live region: it changes ten times a second.
  readonly #effort = element("span", { class: "summary effort" });
  readonly #options = element("span", { class: "chip" });
  readonly element = element(
    "div",
    { class: "run-status" },
    element("h2", { class: "heading" }, "Formulae"),
    this.#headline,
    this.#options,
    this.#effort,
    this.#states,
  );

  show(run: Run, stale: boolean, options: CheckOptions): void {
    setText(this.#options, summarise(options).join(" · "));
    const states = run.report?.reachable_states ?? "";
    this.element.dataset.status = run.status;
    this.element.classList.toggle("stale", stale);
    setText(this.#states, states && stateCount(states));
    this.#states.title = states;
    setText(this.#headline, headline(run, stale));
    setText(
      this.#effort,
      run.progress ? `${run.status === "running" ? "" : `${BUILDING.evidence} `}${effort(run.progress)}` : "",
    );
  }
}
