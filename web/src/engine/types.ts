// The engine's result types, generated from the Rust report types.

export type {
  Abstraction,
  AbstractVariable,
  Diagnostic,
  FormulaReport,
  Progress,
  Report,
  Round,
  Subformula,
} from "../../pkg/ispl_wasm";
