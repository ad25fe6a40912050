// The package's entry in a browser or a worker.

import { library } from "./checker.js";

export type * from "../pkg/ispl_wasm.js";
export const { check, open } = library(() => new URL("../pkg/ispl_wasm_bg.wasm", import.meta.url));
