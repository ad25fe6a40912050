// The rounds of an abstraction, on one line, to choose which model the viewer shows.

import type { JSX } from "preact";
import { Button } from "../../ui/button";
import { DropDown } from "../../ui/drop-down";
import { chooseStage, type Stage } from "../store/evidence";
import type { Store } from "../store/store";
import { RoundDetails } from "./round-details";
import { OUTCOMES } from "./wording";

export function RoundChoices({ store }: { store: Store }): JSX.Element | null {
  const { rounds, stage } = store.showing.value;
  if (rounds.length === 0) return null;
  const option = (own: Stage, name: string, about: string): JSX.Element => (
    <Button key={own} kind="small" aria-pressed={own === stage} onClick={() => chooseStage(store, own)}>
      {name}
      <small>{about}</small>
    </Button>
  );
  return (
    <section class="round-choices" aria-label="Abstraction">
      {!store.arrangement.value.shown.includes("formulae") && (
        <DropDown label="About this round" class="control quiet small" kind="options" face="About this round">
          {() => <RoundDetails store={store} />}
        </DropDown>
      )}
      {/* Only a round that has an abstract model can be shown. */}
      {rounds.map(
        ({ model, outcome }, index) => model !== null && option(index, `Round ${index + 1}`, OUTCOMES[outcome]),
      )}
      {option("real", "Real model", rounds.at(-1)?.outcome === "real" ? "counterexample" : "explore it")}
    </section>
  );
}
