// A stepper for each of the model's constants.

import type { JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { givenConstants } from "../engine/options";
import type { Constant } from "../engine/types";
import { Button } from "../ui/button";
import { setConstant } from "./store/constants";
import type { Store } from "./store/store";

/** With more than these, the rest wait behind a button. */
const LISTED = 3;

function Stepper({ store, constant }: { store: Store; constant: Constant }): JSX.Element {
  const { name, note, derived } = constant;
  const [id, field] = [useId(), useRef<HTMLInputElement>(null)];
  // What is being typed must outlast the news of a check.
  const [typed, setTyped] = useState<string | null>(null);
  const given = givenConstants(store.options.value).get(name);
  const written = derived ? undefined : store.constants.value.written.get(name);
  const value = given ?? written ?? constant.value;
  const [low, high] = [constant.low ?? Number.MIN_SAFE_INTEGER, constant.high ?? Number.MAX_SAFE_INTEGER];
  const set = (wanted: number): void => {
    const nearest = Math.max(low, Math.min(high, Math.round(wanted)));
    setTyped(null);
    if (!Number.isNaN(nearest) && nearest !== value) setConstant(store, constant, nearest);
  };
  const reset = (): void => {
    // The button is about to go.
    field.current?.focus({ preventScroll: true });
    setConstant(store, constant, null);
  };
  // Not `disabled`, which would leave the keyboard nowhere at the end of the range.
  const step = (icon: "minus" | "plus", label: string, by: number, isEnd: boolean): JSX.Element => (
    <Button kind="quiet" icon={icon} label={label} aria-disabled={isEnd} onClick={() => isEnd || set(value + by)} />
  );
  const range = constant.low === null ? undefined : `From ${low} to ${high}`;
  return (
    <div class="constant" data-given={given !== undefined}>
      <label id={`${id}-name`} for={id} class="constant-name" title={name}>
        {name}
      </label>
      <span aria-hidden="true">=</span>
      <span class="stepper">
        {step("minus", `Decrease ${name}`, -1, value <= low)}
        <input
          id={id}
          type="number"
          aria-labelledby={`${id}-name ${id}-note`}
          title={range}
          min={constant.low ?? undefined}
          max={constant.high ?? undefined}
          value={typed ?? value}
          style={{ width: `${Math.max(2, String(typed ?? value).length) + 1}ch` }}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          onChange={({ currentTarget }) => set(currentTarget.valueAsNumber)}
          ref={field}
        />
        {step("plus", `Increase ${name}`, 1, value >= high)}
      </span>
      <span id={`${id}-note`} class="constant-note" title={note ?? undefined}>
        {note ?? (derived && given === undefined && "derived")}
      </span>
      {given !== undefined && (
        <Button kind="small quiet" title={`Give ${name} the value that the text gives it`} onClick={reset}>
          {written === undefined ? "As written" : `Back to ${written}`}
          <span class="visually-hidden"> for {name}</span>
        </Button>
      )}
    </div>
  );
}

export function ConstantControls({ store }: { store: Store }): JSX.Element {
  const [whole, setWhole] = useState(false);
  const { items } = store.constants.value;
  const given = givenConstants(store.options.value);
  // Those with a range are the ones that the author meant to be moved.
  const rank = ({ low, derived }: Constant): number => Number(low === null) + Number(derived);
  const ranked = items.toSorted((a, b) => rank(a) - rank(b));
  const listed = ranked.filter(({ name }, place) => whole || place < LISTED || given.has(name));
  return (
    <>
      {listed.map((constant) => (
        <Stepper key={constant.name} store={store} constant={constant} />
      ))}
      {(whole || listed.length < items.length) && (
        <Button kind="small quiet" aria-expanded={whole} onClick={() => setWhole(!whole)}>
          {whole ? "Fewer" : `${items.length - listed.length} more`}
        </Button>
      )}
    </>
  );
}
