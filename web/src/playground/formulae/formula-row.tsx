// One formula and its verdict, on one line until it is selected. `data-verdict` is there only while the verdict
// holds for the text in the editor.

import type { JSX } from "preact";
import { isPending, type Run } from "../../engine/runner";
import type { FormulaReport } from "../../engine/types";
import { Icon, type IconName } from "../../ui/icon";
import { Notation, Sentence } from "../../ui/markup";
import { summary } from "../abstraction/wording";
import { chooseFormula } from "../store/choosing";
import type { Store } from "../store/store";

const OUTCOMES = {
  true: ["tick", "True"],
  false: ["cross", "False"],
  undecided: ["dash", "Undecided"],
  waiting: ["dots", "Waiting"],
  checking: ["spinner", "Checking"],
  stopped: ["stop", "Stopped"],
  unchecked: ["dash", "Unchecked"],
} satisfies Record<string, [IconName, string]>;

/** Primitives, so that a row can tell cheaply that a new report has left it as it was. */
export interface Standing {
  outcome: keyof typeof OUTCOMES;
  /** Why it is undecided, or what a reader must know to understand its verdict. */
  caveat: string;
  /** How abstraction decided it. */
  method: string;
}

export interface RowProps extends Standing {
  store: Store;
  place: number | "trial";
  /** In plain ISPL. */
  text: string;
  /** The entry that wrote it, if that is a template. */
  template?: string;
  /** Those of that entry's loops, if it has any. */
  values?: string | null;
  stale: boolean;
  selected: boolean;
}

function outcomeOf(formula: FormulaReport | undefined, status: Run["status"], current: boolean): Standing["outcome"] {
  if (formula && formula.verdict !== null) return formula.verdict ? "true" : "false";
  if (formula && !isPending(formula)) return "undecided";
  if (status === "running") return current ? "checking" : "waiting";
  return status === "stopped" ? "stopped" : "unchecked";
}

/** `formula` is absent if the engine has yet to see it. */
export function standingOf(formula: FormulaReport | undefined, status: Run["status"], current: boolean): Standing {
  const outcome = outcomeOf(formula, status, current);
  const reason = outcome === "undecided" && formula?.undecided?.message;
  const caveat = [reason, formula?.note].filter(Boolean).join("; ");
  return { outcome, caveat, method: formula?.abstraction ? summary(formula.abstraction) : "" };
}

function Details({ store, place, text, template, values, caveat, method }: RowProps): JSX.Element {
  const reading = store.reading.value?.text === text ? store.reading.value : null;
  const caption = store.caption.value?.index === place ? store.caption.value.text : "";
  const note = [caveat, method].filter(Boolean).join("; ");
  return (
    <span class="formula-details">
      {note && (
        <span class="formula-note">
          <Sentence text={note} />
        </span>
      )}
      {caption && <span class="formula-caption">{caption}</span>}
      {values && (
        <span>
          <span class="formula-label">From </span>
          <code>{template}</code>
        </span>
      )}
      {reading && (
        <span class="formula-reading">
          <span class="formula-notation" aria-hidden="true">
            <Notation text={reading.notation} />
          </span>
          {/* It gets no capital, since it may begin with a name. */}
          <span class="formula-english">
            <span class="formula-label">In words: </span>
            <Sentence text={reading.english.replace(/[^.]$/, "$&.")} />
          </span>
        </span>
      )}
    </span>
  );
}

export function FormulaRow(props: RowProps): JSX.Element {
  const { store, place, template, values, outcome, caveat, stale, selected } = props;
  const text = values ? props.text : (template ?? props.text);
  const [icon, label] = OUTCOMES[outcome];
  return (
    <button
      type="button"
      class={stale ? "row formula stale" : "row formula"}
      title={selected ? undefined : [text, caveat].filter(Boolean).join("\n")}
      aria-current={selected}
      data-verdict={!stale && (outcome === "true" || outcome === "false") ? outcome : undefined}
      onClick={() => chooseFormula(store, place)}
    >
      <span class="formula-line">
        <span class="badge" data-outcome={outcome}>
          <Icon name={icon} />
          {label}
        </span>
        <code class="formula-text">{text}</code>
        {values && <span class="formula-values">{values}</span>}
        {caveat && !selected && <Icon name="info" />}
      </span>
      {selected && <Details {...props} />}
    </button>
  );
}
