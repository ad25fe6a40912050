// Opens an example. It names the one that the editor holds unchanged, if any.

import type { JSX } from "preact";
import { FIRST_EXAMPLE } from "../../gallery/first-example";
import { extras } from "../load-extras";
import type { Page } from "./page";

/** Until the others have arrived. */
const FIRST_ONLY = [{ topic: "First", examples: [FIRST_EXAMPLE] }];

export function ExamplePicker({ page }: { page: Page }): JSX.Element {
  const gallery = extras.content;
  const source = page.store.source.value;
  const name = source === FIRST_EXAMPLE.source ? FIRST_EXAMPLE.name : (gallery?.recognise(source)?.name ?? "");
  return (
    <select
      class="control example-picker"
      aria-label="Example"
      value={name}
      onFocus={() => extras.retry()}
      onChange={({ currentTarget }) =>
        page.openSource((gallery?.exampleNamed(currentTarget.value) ?? FIRST_EXAMPLE).source)
      }
    >
      <option value="" disabled>
        Examples…
      </option>
      {(gallery?.course ?? FIRST_ONLY).map(({ topic, examples }) => (
        <optgroup key={topic} label={topic}>
          {examples.map((listed) => (
            <option key={listed.name} value={listed.name}>
              {listed.title}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}
