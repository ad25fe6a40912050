// The engine's result types, generated from the Rust report types.

export type { Diagnostic, FormulaReport, Progress, Report, Subformula } from "../../pkg/ispl_wasm";
