// One strategy of strategy logic as a table. Where it is one tried of many, each line's action can be picked.

import type { JSX } from "preact";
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

function whereOf({ views, nodes: [node], isEverywhere }: Line): string {
  if (isEverywhere) return "wherever it matters";
  if (views.length > 0) return `if ${andMore(views, MOST_VIEWS).join(" or ")}`;
  return node === undefined ? "when it has a choice" : `in state ${node}`;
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
  const { variable, agents, lines, isDeviation, truncated } = strategy;
  return (
    <>
      <table class={isDeviation ? "v-table v-profile v-deviation" : "v-table v-profile"}>
        <caption>
          {isDeviation ? "Deviation" : "Strategy"} <code>{variable}</code> of {listed(agents)}
        </caption>
        <tbody>
          {lines.map((line) => {
            const node = line.isEverywhere ? undefined : line.nodes[0];
            return (
              <StrategyLine
                key={stateKey(line.situation)}
                kind={line.instead && "v-differs"}
                {...{ nodes: line.nodes, current, pointing }}
              >
                <th scope="row">
                  {(line.views.length > 0 || node === undefined) && <div>{whereOf(line)}</div>}
                  {node !== undefined && (
                    <div class="v-met">
                      {line.views.length > 0 ? "as in " : "in "}
                      <Link onClick={() => onSelect(node)}>state {node}</Link>
                    </div>
                  )}
                </th>
                <td>
                  <Move strategy={strategy} picking={picking} line={line} />
                </td>
              </StrategyLine>
            );
          })}
        </tbody>
      </table>
      {truncated && <Hint>The strategy is too large to show whole.</Hint>}
    </>
  );
}
