// One strategy of strategy logic as a table. Where it is one tried of many, each line's action can be picked.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { StrategyPick } from "../../engine/types";
import type { Pointing } from "../canvas/pointing";
import { Chooser, Hint, Link } from "../controls/buttons";
import { andMore, listed } from "../words/phrases";
import { stateKey } from "../words/states";
import type { Line, Strategy } from "./profile";
import { StrategyLine } from "./strategy-line";

/** The views of one class that a line spells out. */
const MOST_VIEWS = 3;

export interface Picking {
  /** Those that the evidence on show does not follow yet. */
  awaited: readonly StrategyPick[];
  onPick(pick: StrategyPick): void;
}

interface Props {
  strategy: Strategy;
  /** The state that is pointed at, or else selected. */
  current: number | null;
  pointing: Pointing;
  /** Absent where no action can be picked. */
  picking: Picking | undefined;
  onSelect(id: number): void;
}

function conditionOf({ views }: Line): string {
  return `if ${andMore(views, MOST_VIEWS).join(" or ")}`;
}

function whereOf(line: Line): string {
  if (line.isEverywhere) return "wherever it matters";
  if (line.isByState) return `in state ${line.nodes[0]}`;
  return line.views.length > 0 ? conditionOf(line) : "when it has a choice";
}

function Where({ line, onSelect }: Pick<Props, "onSelect"> & { line: Line }): JSX.Element {
  const { nodes, views, face, isByState, isEverywhere } = line;
  const [node] = nodes;
  return (
    <th scope="row">
      {!isByState && <div>{whereOf(line)}</div>}
      {node !== undefined && !isEverywhere && (
        <div class="v-met">
          {isByState ? "in " : "as in "}
          <Link onClick={() => onSelect(node)}>state {node}</Link>
        </div>
      )}
      {face && <pre>{face.join("\n")}</pre>}
      {isByState && views.length > 0 && <div>or {conditionOf(line)}</div>}
    </th>
  );
}

function Move({ strategy, picking, line }: Pick<Props, "strategy" | "picking"> & { line: Line }): JSX.Element {
  const { variable, isPickable, agents } = strategy;
  const { situation, options, instead } = line;
  const awaited = picking?.awaited.findLast(
    (pick) => pick.variable === variable && stateKey(pick.situation ?? {}) === stateKey(situation),
  );
  return (
    <>
      {picking && isPickable && options.length > 1 ? (
        <Chooser
          label={`Action of ${listed(agents)} under ${variable} ${whereOf(line)}`}
          options={options}
          chosen={options.indexOf(awaited?.action ?? line.action)}
          onChange={(index) => picking.onPick({ variable, situation, action: options[index] ?? line.action })}
        />
      ) : (
        <b>{line.action}</b>
      )}
      {instead && (
        <div class="v-instead">
          not <s>{instead}</s>
        </div>
      )}
    </>
  );
}

export function ProfileTable({ strategy, current, pointing, picking, onSelect }: Props): JSX.Element {
  const { variable, agents, from, lines, unfolded, isDeviation, truncated } = strategy;
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <table class={isDeviation ? "v-table v-profile v-deviation" : "v-table v-profile"}>
        <caption>
          {isDeviation ? "Deviation" : "Strategy"} <code>{variable}</code> of {listed(agents)}
          {from !== undefined && ` from state ${from}`}
        </caption>
        <tbody>
          {(isOpen ? lines : lines.slice(0, unfolded)).map((line) => (
            <StrategyLine
              key={stateKey(line.situation)}
              kind={line.instead && "v-differs"}
              {...{ nodes: line.nodes, current, pointing }}
            >
              <Where line={line} onSelect={onSelect} />
              <td>
                <Move strategy={strategy} picking={picking} line={line} />
              </td>
            </StrategyLine>
          ))}
        </tbody>
      </table>
      {lines.length > unfolded && (
        <Hint>
          <Link onClick={() => setOpen(!isOpen)}>{isOpen ? "Fewer" : `${lines.length - unfolded} more`}</Link>
        </Hint>
      )}
      {truncated && <Hint>The strategy is too large to show whole.</Hint>}
    </>
  );
}
