// The language service as a library, given a way to get its wasm module.

import init, {
  type Expansion,
  expand,
  type InitInput,
  IsplDocument,
  type Options,
  type Word,
  words,
} from "../pkg/ispl_service.js";
import { once } from "./once.js";

export interface Service {
  /** Answers an editor's questions about one version of a text, however broken. Call its `free` when done. */
  read(source: string, options?: Options): Promise<IsplDocument>;
  /** A model as plain ISPL, without templates. */
  expand(source: string, options?: Options): Promise<Expansion>;
  /** The reserved words, with what each means. */
  words(): Promise<Word[]>;
}

export function service(module: () => InitInput | Promise<InitInput>): Service {
  const loaded = once(() => init({ module_or_path: module() }));
  return {
    read: (source, options = {}) => loaded().then(() => new IsplDocument(source, options)),
    expand: (source, options = {}) => loaded().then(() => expand(source, options)),
    words: () => loaded().then(words),
  };
}
