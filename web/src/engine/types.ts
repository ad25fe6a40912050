// The engine's result types, generated from the Rust report types.

export type { Diagnostic, FormulaReport, Progress, Report } from "../../pkg/ispl_wasm";
