// Runs in a worker and holds one model. Every call is synchronous, so only terminating the worker interrupts it.

import { expose } from "comlink";
import init, { Checker } from "../../pkg/ispl_wasm";
import type { FormulaReport, Progress, Report } from "./types";

export interface ProgressMessage {
  progress: Progress;
}

let checker: Checker | undefined;

function loaded(): Checker {
  if (!checker) throw new Error("no model is loaded");
  return checker;
}

// A plain message rather than a comlink callback, whose replies would pile up while the worker is busy.
function postProgress(progress: Progress): void {
  postMessage({ progress } satisfies ProgressMessage);
}

const api = {
  async start(module: WebAssembly.Module): Promise<void> {
    await init({ module_or_path: module });
  },
  /** Parses and checks names, nothing more. */
  load(source: string): Report {
    checker?.free();
    checker = new Checker(source, {}, postProgress);
    return checker.report();
  },
  report: (): Report => loaded().report(),
  explore: (): Report => loaded().explore(),
  check: (index: number): FormulaReport | undefined => loaded().check(index),
  tryFormula: (text: string): Report => loaded().tryFormula(text),
};

export type WorkerApi = typeof api;

expose(api);
