// One error or warning, as an item of a list.

import type { JSX } from "preact";
import type { Diagnostic } from "../../engine/types";
import { Button } from "../../ui/button";
import { Icon } from "../../ui/icon";
import { Sentence } from "../../ui/markup";

interface ProblemRowProps {
  problem: Diagnostic;
  /** A problem with an empty one has nowhere to lead, so it is not a button. */
  place: string;
  onClick(): void;
  onFix?: (() => void) | undefined;
}

export function ProblemRow({ problem, place, onClick, onFix }: ProblemRowProps): JSX.Element {
  const attributes = { class: "row problem", "data-severity": problem.severity };
  const content = (
    <>
      <Icon name={problem.severity} />
      <span class="problem-body">
        <span class="visually-hidden">{problem.severity}: </span>
        <span>
          <Sentence text={problem.message} />
        </span>
        <span class="problem-help">
          <Sentence text={problem.help ?? ""} />
        </span>
      </span>
      <span class="problem-place">{place}</span>
    </>
  );
  return (
    <li class={onFix && "fixable"}>
      {place ? (
        <button type="button" {...attributes} onClick={onClick}>
          {content}
        </button>
      ) : (
        <div {...attributes}>{content}</div>
      )}
      {onFix && (
        <Button kind="small" onClick={onFix}>
          Fix
        </Button>
      )}
    </li>
  );
}
