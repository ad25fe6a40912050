// The checker as a library, given a way to get its wasm module.

import init, { Checker, type InitInput, type Options, type Progress, type Report } from "../pkg/ispl_wasm.js";
import { once } from "./once.js";

export interface Library {
  /** Checks every formula of a model. Mistakes in the text are part of the report. */
  check(source: string, options?: Options): Promise<Report>;
  /** A checker that answers any number of questions about one model. Call its `free` when done. */
  open(source: string, options?: Options, onProgress?: (progress: Progress) => void): Promise<Checker>;
}

export function library(module: () => InitInput | Promise<InitInput>): Library {
  const loaded = once(() => init({ module_or_path: module() }));
  const open: Library["open"] = async (source, options = {}, onProgress = () => {}) => {
    await loaded();
    return new Checker(source, options, onProgress);
  };
  const check: Library["check"] = async (source, options) => {
    const checker = await open(source, options);
    for (const index of checker.explore().formulae.keys()) checker.check(index);
    const report = checker.report();
    checker.free();
    return report;
  };
  return { check, open };
}
