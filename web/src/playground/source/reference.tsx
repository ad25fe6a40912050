// The syntax reference.

import { Fragment, type JSX } from "preact";
import { type Topic, type Word, words } from "../../engine/language";
import { COMMAND_KEY } from "../../ui/command-key";
import { useAnswer } from "./answer";

type Line = Pick<Word, "form" | "meaning">;

const CONDITIONS: Line[] = [
  { form: "=  <>  <  <=  >  >=", meaning: "Comparisons. Outside an agent, write a variable as Ann.n." },
  { form: "+  -  *  /", meaning: "Exact arithmetic, which never wraps round." },
  { form: "~  &  |  ^", meaning: "Not, and, or and exclusive or, on Boolean values." },
  { form: "!  and  or  ->  <->", meaning: "Connectives, tightest first. The arrows are for formulae only." },
  { form: "-- a remark", meaning: "A comment. One just above a formula becomes its caption." },
  {
    form: "-- @show lamp {on}",
    meaning: "A line of every state's face in pictures, with variables or propositions in braces.",
  },
  { form: "-- @glyph on: true = ●, false = ○", meaning: "What a face shows for each value." },
  { form: "-- @caption ● is lit.", meaning: "Tells the reader of a picture what the faces mean." },
];

const STRATEGY_EXAMPLES: Line[] = [
  {
    form: "<<x>> [[y]] (Ann, x) (Bob, y) F won",
    meaning: "For some strategy x and every strategy y, when Ann follows x and Bob follows y, the play reaches won.",
  },
  { form: "<<x>> (Ann, x) (Bob, x) G safe", meaning: "The two can stay safe by following one and the same strategy." },
  {
    form: "<<z>> (Ann, z) F won -> F won",
    meaning: "Once all follow strategies: Ann gains nothing by deviating. Equilibria writes this for each agent.",
  },
];

const KEYS: Line[] = [
  { form: `${COMMAND_KEY}+Enter`, meaning: "Check." },
  { form: "Ctrl+Space", meaning: "Complete a name, or insert a section or an operator." },
  { form: `F12 or ${COMMAND_KEY}+click`, meaning: "Go to the declaration of a name." },
  { form: "Shift+F12", meaning: "Go to the next use of a name." },
  { form: "F2", meaning: "Rename a name everywhere." },
  { form: "F8", meaning: "Go to the next problem." },
  { form: `${COMMAND_KEY}+F`, meaning: "Find and replace." },
  { form: `${COMMAND_KEY}+/`, meaning: "Comment lines out or in." },
  { form: COMMAND_KEY === "Ctrl" ? "Ctrl+Shift+[ and ]" : "⌘+Alt+[ and ]", meaning: "Fold and unfold a section." },
];

export function Reference(): JSX.Element {
  const { value: reserved, instead } = useAnswer(words, []);
  if (!reserved) return instead;
  const on = (wanted: Topic): Line[] => reserved.filter(({ topic }) => topic === wanted);
  const parts: [string, Line[]][] = [
    ["A file, in order", on("file")],
    ["An agent, in order", on("agent")],
    ["Conditions", CONDITIONS],
    ["Time", on("time")],
    ["Knowledge and obligation", on("knowledge")],
    ["Strategy", on("strategy")],
    ["Strategy logic, by example", STRATEGY_EXAMPLES],
    ["Templates", on("templates")],
    ["Keys", KEYS],
  ];
  const sections = parts.map(([title, lines]) => (
    <Fragment key={title}>
      <h3 class="heading">{title}</h3>
      <dl>
        {lines.map(({ form, meaning }) => (
          <Fragment key={form}>
            <dt>
              <code>{form}</code>
            </dt>
            <dd>{meaning}</dd>
          </Fragment>
        ))}
      </dl>
    </Fragment>
  ));
  return <>{sections}</>;
}
