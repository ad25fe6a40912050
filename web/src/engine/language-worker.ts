// Runs the language service in a worker. It keeps its reading of the text that it was last asked about.

import { expose } from "comlink";
import init, { expand, IsplDocument, words } from "../../pkg/ispl_service";
import { type Answer, answerOf } from "./answer";
import type { CheckOptions } from "./options";

export type Question = Exclude<keyof IsplDocument, "free" | symbol>;

let last: { source: string; settings: string; document: IsplDocument } | undefined;

function documentOf(source: string, options: CheckOptions): IsplDocument {
  const settings = JSON.stringify(options);
  if (last?.source !== source || last.settings !== settings) {
    const document = new IsplDocument(source, options);
    last?.document.free();
    last = { source, settings, document };
  }
  return last.document;
}

const api = {
  async start(module: WebAssembly.Module): Promise<void> {
    await init({ module_or_path: module });
  },
  expand,
  words,
  ask(source: string, options: CheckOptions, question: Question, parameters: unknown[]): Answer {
    const document = documentOf(source, options);
    return answerOf(() => Reflect.apply(document[question], document, parameters));
  },
};

export type LanguageApi = typeof api;

expose(api);
