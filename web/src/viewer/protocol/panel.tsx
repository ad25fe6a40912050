// The protocol tab: for each test of knowledge, the times and the views in which it holds.
// biome-ignore-all lint/a11y/useSemanticElements: a fieldset is for form controls alone
// biome-ignore-all lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it

import type { JSX } from "preact";
import type { SynthesisedTest, TestCase } from "../../engine/types";
import { Sentence } from "../../ui/markup";
import { Action, Hint } from "../controls/buttons";
import { Blank } from "../frame";
import type { ViewerStore } from "../store";
import { type Cast, ENVIRONMENT } from "../words/cast";
import { sentenceCase } from "../words/phrases";
import type { ProtocolTab } from "./tab";

/** Nobody reads further, and the command prints them all. */
const MOST_CASES = 200;

/** The Environment goes unnamed, as in the pictures. */
function unqualified(text: string): string {
  return text.replaceAll(new RegExp(`\\b${ENVIRONMENT}\\.`, "g"), "");
}

function Condition({ condition, truncated }: TestCase): JSX.Element {
  if (condition === "true") return <>Anything</>;
  if (condition === "false" && !truncated) return <>It never does</>;
  return (
    <>
      <code>{unqualified(condition)}</code>
      {truncated && " or …"}
    </>
  );
}

function Test({ tab, test: { agent, text, lines, cases } }: { tab: ProtocolTab; test: SynthesisedTest }): JSX.Element {
  return (
    <table class="v-table" onPointerEnter={() => tab.light(lines)} onPointerLeave={() => tab.light([])}>
      <caption>
        {agent} tests <code>{text}</code>
        {lines.map(({ line, text }) => (
          <div class="v-hint" key={line}>
            In line {line}: <code>{unqualified(text)}</code>
          </div>
        ))}
      </caption>
      <thead>
        <tr>
          <th scope="col">When</th>
          <th scope="col">Where the rest of the line leaves it to the test, that holds if {agent} sees</th>
        </tr>
      </thead>
      <tbody>
        {cases.slice(0, MOST_CASES).map((entry) => (
          <tr key={entry.from}>
            <th scope="row">{sentenceCase(entry.when).slice(0, -1)}</th>
            <td>
              <Condition {...entry} />
            </td>
          </tr>
        ))}
        {(cases.length === 0 || cases.length > MOST_CASES) && (
          <tr>
            <td colSpan={2}>
              {cases.length === 0
                ? "No run comes to where it is asked."
                : `And ${cases.length - MOST_CASES} more times.`}
            </td>
          </tr>
        )}
      </tbody>
    </table>
  );
}

export function ProtocolPanel({ store, cast }: { store: ViewerStore; cast: Cast }): JSX.Element {
  const tab = store.tabs.protocol;
  const state = tab.state.value;
  if (!state) return <Blank text="" />;
  const { survey, synthesis, abridged } = state;
  if (synthesis.tests.length === 0)
    return <Blank text="No protocol of this model tests knowledge. With recall, a condition may use `K(Agent, …)`." />;
  const tests = synthesis.tests.filter(({ agent }) => cast.shows(agent));
  const looksBack = tests.some(({ cases }) => cases.some(({ condition }) => condition.includes("@")));
  const reading = `The protocols say only what an agent must know. Here is how it can tell, from the time and what it sees.${looksBack ? " `x@2` is the value that `x` had at time 2." : ""}`;
  return (
    <div class="v-body">
      <div class="v-head">
        <p class="v-reading">
          <Sentence text={reading} />
        </p>
      </div>
      <div class="v-main">
        <div class="v-table-area v-protocol" tabIndex={0} role="group" aria-label="Synthesised protocol">
          {tests.map((test) => (
            <Test key={test} tab={tab} test={test} />
          ))}
          {tests.length === 0 && <Hint>The agents that test knowledge are hidden.</Hint>}
        </div>
      </div>
      <div class="v-foot">
        {abridged && <Action onClick={() => tab.showMore(survey)}>Show longer conditions</Action>}
        {survey.model.recall === "clock" && <Action onClick={() => tab.save(survey)}>Save as plain ISPL</Action>}
        <span class="v-caption v-hint">Time counts steps. A condition may also cover what nobody can see then.</span>
      </div>
    </div>
  );
}
