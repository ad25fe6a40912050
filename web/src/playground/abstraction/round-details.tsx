// What came of the chosen round of an abstraction, and its classes of values.

import { Fragment, type JSX } from "preact";
import type { Round } from "../../engine/types";
import { Button } from "../../ui/button";
import { Sentence } from "../../ui/markup";
import { openAbstractModel } from "../store/opening";
import type { Store } from "../store/store";
import { abstractStates } from "./wording";

function Names({ term, names }: { term: string; names: string[] }): JSX.Element | null {
  if (names.length === 0) return null;
  return (
    <>
      <dt>{term}</dt>
      <dd>{names.join(", ")}</dd>
    </>
  );
}

function Classes({ round }: { round: Round }): JSX.Element {
  return (
    <dl aria-label="Classes of values">
      {round.variables.map(({ name, sources, classes }) => (
        <Fragment key={name}>
          <dt title={sources.join(", ")}>{name}</dt>
          <dd>
            <ul>
              {classes.map(({ value, meaning }) => (
                <li key={value}>
                  <code>{value}</code> {meaning}
                </li>
              ))}
            </ul>
          </dd>
        </Fragment>
      ))}
      <Names term="Kept" names={round.kept} />
      <Names term="Dropped" names={round.dropped} />
    </dl>
  );
}

export function RoundDetails({ store }: { store: Store }): JSX.Element | null {
  const { rounds, stage } = store.showing.value;
  const last = rounds.at(-1);
  if (!last) return null;
  const round = stage === "real" ? undefined : rounds[stage];
  const model = round?.model;
  const canEdit = !store.settings.readOnly && store.settings.panes.includes("editor");
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="round-details" aria-label="The round on show" tabIndex={0}>
      <p>
        <strong>
          {round ? `Round ${Number(stage) + 1}, ${abstractStates(round.abstract_states)}. ` : "Real model. "}
        </strong>
        <Sentence text={(round ?? last).explanation} />
      </p>
      {round && <Classes round={round} />}
      {model && canEdit && (
        <Button kind="small" onClick={() => openAbstractModel(store, model)}>
          Open in the editor
        </Button>
      )}
    </section>
  );
}
