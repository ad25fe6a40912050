// Changes to formulae made in the panel. Each is one undoable edit of the text, and none may break the model.

import { unlocatedProblem } from "./engine/linter";
import { isError } from "./engine/runner";
import { parse } from "./engine/tools";
import type { Diagnostic } from "./engine/types";
import { addFormula, type Edit, type Listed, removeFormula, replaceFormula } from "./ispl/formula-edits";
import type { Session } from "./session";

function refusal(message: string): Diagnostic[] {
  return [unlocatedProblem("error", message, null)];
}

/** Every method gives the reasons why the text was left alone, or none if it was changed. */
export class FormulaEditing {
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  async add(formula: string): Promise<Diagnostic[]> {
    const mistakes = await this.#mistakesIn(formula);
    return mistakes.length > 0 ? mistakes : this.#apply(addFormula(this.#source, formula), null);
  }

  async replace(listed: Listed, formula: string): Promise<Diagnostic[]> {
    const mistakes = await this.#mistakesIn(formula);
    return mistakes.length > 0 ? mistakes : this.#apply(replaceFormula(this.#source, listed, formula));
  }

  remove(listed: Listed, caption: string): Diagnostic[] {
    return this.#apply(removeFormula(this.#source, listed, caption));
  }

  get #source(): string {
    return this.#session.editor.revision.text;
  }

  async #mistakesIn(formula: string): Promise<Diagnostic[]> {
    try {
      const { diagnostics } = await parse(this.#source, { ...this.#session.options, formulae: [formula] });
      const errors = diagnostics.filter(isError);
      return errors.every((error) => error.formula !== null)
        ? errors
        : refusal("the model has errors: fix those first");
    } catch (error) {
      return refusal((error as Error).message);
    }
  }

  /** A `trialText` of null drops the formula being tried. */
  #apply(edit: Edit | undefined, trialText?: null): Diagnostic[] {
    if (!edit) return refusal("this formula has been changed in the editor since it was checked");
    this.#session.editor.change(edit);
    this.#session.check(trialText);
    return [];
  }
}
