// Heads the results: what the checker is doing or has found, and how many states the model has.

import type { JSX } from "preact";
import { summarise } from "../../engine/options";
import { isError, type Run } from "../../engine/runner";
import type { FormulaReport, Progress } from "../../engine/types";
import { counted, stateCount } from "../../ui/wording";
import type { Store } from "../store/store";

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

export function RunStatus({ store }: { store: Store }): JSX.Element {
  const run = store.run.value;
  const stale = store.stale.value;
  const states = run.report?.reachable_states ?? "";
  return (
    <div class={stale ? "run-status stale" : "run-status"} data-status={run.status}>
      <h2 class="visually-hidden">Formulae</h2>
      <span class="run-line" role="status">
        {headline(run, stale)}
      </span>
      <span class="summary state-count" title={states}>
        {states && stateCount(states)}
      </span>
      <span class="chip">{summarise(store.options.value).join(" · ")}</span>
      {/* Outside the live region: it changes ten times a second. */}
      {run.progress && (
        <span class="summary effort">
          {run.status !== "running" && `${BUILDING.evidence} `}
          {effort(run.progress)}
        </span>
      )}
    </div>
  );
}
