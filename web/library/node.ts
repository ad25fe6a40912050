// The package's entry in Node, which cannot fetch a file.

import { readFile } from "node:fs/promises";
import { library } from "./checker.js";

export type * from "../pkg/ispl_wasm.js";
export const { check, open } = library(() => readFile(new URL("../pkg/ispl_wasm_bg.wasm", import.meta.url)));
