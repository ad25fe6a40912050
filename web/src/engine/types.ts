// The engine's result types, generated from the Rust report types.

export type * from "../../pkg/ispl_wasm";
