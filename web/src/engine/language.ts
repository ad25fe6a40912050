// The core's language service. All playgrounds of a page share its worker, which no check holds up.
// Its files are fetched at the first question, so none may be asked unprompted before the first verdict.

import type { Expansion, IsplDocument, Word } from "../../pkg/ispl_service";
import type { Answer } from "./answer";
import { Engine } from "./engine";
import { languageFiles } from "./files";
import type { LanguageApi, Question } from "./language-worker";
import type { CheckOptions } from "./options";

export type * from "../../pkg/ispl_service";

/** Asks about one text. It rejects with an Error whose message can be shown. */
export type Ask = <Name extends Question>(
  question: Name,
  ...parameters: Parameters<IsplDocument[Name]>
) => Promise<ReturnType<IsplDocument[Name]>>;

const engine = new Engine<LanguageApi>({ files: () => languageFiles, name: "The editor's help", retry: "try again" });

export function about(source: string, options: CheckOptions): Ask {
  return async (question, ...parameters) => {
    const answer = await engine.call<Answer>((api) => api.ask(source, options, question, parameters));
    if ("refusal" in answer) throw new Error(answer.refusal);
    return answer.value as ReturnType<IsplDocument[typeof question]>;
  };
}

export function expand(source: string, options: CheckOptions): Promise<Expansion> {
  return engine.call((api) => api.expand(source, options));
}

export function words(): Promise<Word[]> {
  return engine.call((api) => api.words());
}
