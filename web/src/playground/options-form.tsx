// The choice of what agents remember and what strategies may depend on, and the other switches of a check.

import type { JSX } from "preact";
import { type CheckOptions, RECALLS } from "../engine/options";
import { Choice } from "../ui/choice";
import { useGroups } from "./source/outline";
import { changeOptions, setLive } from "./store/checking";
import type { Store } from "./store/store";

const MEMORIES: [CheckOptions["recall"], string][] = [
  [undefined, "By its Recall line. Without one, agents forget."],
  ["none", "An agent knows only what it sees now."],
  ["clock", "It also knows how many steps have passed."],
  ["perfect", "It remembers all that it has seen."],
];

const STRATEGIES: [CheckOptions["atlk"], string, string][] = [
  [
    1,
    "The whole state",
    "A group sees everything. With fairness, only fair plays need meet its goal. This is the default.",
  ],
  [
    0,
    "The whole state, unaided by fairness",
    "No different if the model has no Fairness. If it has, the group must itself keep the play fair for G, and gets no help for F.",
  ],
  [
    2,
    "Only what each agent sees",
    "Each member takes one action for each of its views, and one strategy must win from every state that the group cannot tell from this one.",
  ],
];

export function OptionsForm({ store }: { store: Store }): JSX.Element {
  const { atlk, uniform, uniform_group, strict, abstraction, recall } = store.options.value;
  const set = (changes: Partial<CheckOptions>): void => changeOptions(store, { ...store.options.value, ...changes });
  const groups = useGroups(store);
  const protocols = (cut: boolean, group: string | undefined, label: string, meaning: string): JSX.Element => (
    <Choice
      key={label}
      group="uniform"
      label={label}
      meaning={meaning}
      flag={cut ? `--uniform${group === undefined ? "" : `-group ${group}`}` : ""}
      checked={uniform === cut && uniform_group === group}
      onChange={() => set({ uniform: cut, uniform_group: group })}
    />
  );
  return (
    <div class="option-groups">
      <fieldset>
        <legend class="heading">Agents have</legend>
        {MEMORIES.map(([value, meaning]) => (
          <Choice
            key={meaning}
            group="recall"
            label={value ? RECALLS[value] : "What the model says"}
            meaning={meaning}
            flag={value && `--recall ${value}`}
            checked={recall === value}
            onChange={() => set({ recall: value })}
          />
        ))}
      </fieldset>
      <fieldset>
        <legend class="heading">Strategies may depend on</legend>
        {STRATEGIES.map(([value, label, meaning]) => (
          <Choice
            key={value}
            group="atlk"
            label={label}
            meaning={meaning}
            flag={`--atlk ${value}`}
            checked={atlk === value}
            onChange={() => set({ atlk: value })}
          />
        ))}
      </fieldset>
      <fieldset>
        <legend class="heading">Protocols</legend>
        {protocols(false, undefined, "As written", "An agent may take any action that its protocol enables.")}
        {protocols(
          true,
          undefined,
          "Uniform for everyone",
          "A formula is true if some way of cutting every protocol down to one action for each view makes it true.",
        )}
        {[...new Set([...groups, uniform_group ?? []].flat())].map((group) =>
          protocols(true, group, `Uniform for ${group}`, "The same, cutting only its members' protocols."),
        )}
      </fieldset>
      <fieldset>
        <legend class="heading">Checking</legend>
        <Choice
          label="Abstraction"
          meaning="Decide formulae about all runs on a smaller model, which is refined until the verdict is sure."
          flag="--abstract"
          checked={abstraction === true}
          onChange={(on) => set({ abstraction: on || undefined })}
        />
        <Choice
          label="Strict"
          meaning="Whatever MCMAS would not accept is an error."
          flag="--strict"
          checked={strict}
          onChange={(on) => set({ strict: on })}
        />
        <Choice
          label="Check as I type"
          meaning="For models whose last check took under three seconds."
          checked={store.live.value}
          onChange={(on) => setLive(store, on)}
        />
      </fieldset>
    </div>
  );
}
