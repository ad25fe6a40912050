// The package's entry in a browser or a worker.

import { library } from "./checker.js";
import { service } from "./service.js";

export type { Expansion, IsplDocument } from "../pkg/ispl_service.js";
export type * from "../pkg/ispl_wasm.js";
export const { check, open } = library(() => new URL("../pkg/ispl_wasm_bg.wasm", import.meta.url));
export const { read, expand, words } = service(() => new URL("../pkg/ispl_service_bg.wasm", import.meta.url));
