// The key to the picture on the screen.

import type { JSX } from "preact";
import { type KeyEntry, SAMPLE } from "../picture/key";
import type { Shape } from "../picture/shapes";
import { SVG_DEFAULTS } from "../picture/svg";
import { drawn } from "./shapes";

export function Sample({ shapes }: { shapes: readonly Shape[] }): JSX.Element {
  const { height } = SAMPLE;
  const width = shapes[0]?.kind === "line" ? SAMPLE.width : height;
  return (
    <svg
      class="v-sample"
      width={width}
      height={height}
      viewBox={`${-width / 2} ${-height / 2} ${width} ${height}`}
      aria-hidden="true"
      {...SVG_DEFAULTS}
    >
      {drawn(shapes)}
    </svg>
  );
}

export function Key({ entries }: { entries: readonly KeyEntry[] }): JSX.Element {
  return (
    <div class="v-key">
      {entries.map(({ sample, words }) => (
        <span key={words}>
          {sample.length > 0 && <Sample shapes={sample} />}
          {words}
        </span>
      ))}
    </div>
  );
}
