// Line icons on a 16 by 16 grid. They decorate: the words beside them carry the meaning.

import type { JSX } from "preact";

const PATHS = {
  tick: "M3 8.5l3.2 3.2L13 4.8",
  cross: "M4 4l8 8M12 4l-8 8",
  dash: "M4 8h8",
  dots: "M3.5 8h.01M8 8h.01M12.5 8h.01",
  spinner: "M8 2.5A5.5 5.5 0 1 1 2.5 8",
  play: "M5 3v10l8-5z",
  stop: "M4 4h8v8H4z",
  error: "M8 1.8a6.2 6.2 0 1 0 .01 0zM6 6l4 4M10 6l-4 4",
  warning: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.6h.01",
  sliders: "M2 4.5h6M11 4.5h3M2 11.5h3M8 11.5h6M9.5 3a1.5 1.5 0 1 0 .01 0zM6.5 10a1.5 1.5 0 1 0 .01 0z",
  file: "M4 2h5l3.5 3.5V14H4zM9 2v3.5h3.5",
  grid: "M2.5 2.5h4v4h-4zM9.5 2.5h4v4h-4zM2.5 9.5h4v4h-4zM9.5 9.5h4v4h-4z",
  share: "M8 10V2M5 4.8L8 2l3 2.8M3 8v5.5h10V8",
  download: "M8 2v8M5 7.2L8 10l3-2.8M3 13.5h10",
  external: "M9.5 2.5h4v4M13.5 2.5L8 8M6.5 3.5h-4v10h10v-4",
  copy: "M5.5 5.5h8v8h-8zM10.5 3V2.5h-8v8H3",
  pencil: "M2.5 13.5l.8-3.2L11 2.6 13.4 5l-7.7 7.7z",
  bin: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9",
  list: "M2.5 4h11M5.5 8h8M5.5 12h8",
  indent: "M2.5 3h11M8 6.3h5.5M8 9.7h5.5M2.5 13h11M2.5 6l2.5 2-2.5 2",
  book: "M8 4C6.5 2.8 4 2.7 2 3v9.5c2-.3 4.5-.2 6 1 1.5-1.2 4-1.3 6-1V3c-2-.3-4.5-.2-6 1zv9.5",
  contrast: "M8 2a6 6 0 1 0 .01 0zM8 2v12M9.5 2.5v11M11 3v10M12.5 4.5v7",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  left: "M10 3L5 8l5 5",
  right: "M6 3l5 5-5 5",
  info: "M8 1.8a6.2 6.2 0 1 0 .01 0zM8 7.5V11M8 5h.01",
  up: "M3 10l5-5 5 5",
  table: "M2 3h12v10H2zM2 6.5h12M6 3v10",
  eye: "M1.5 8C4.5 2.5 11.5 2.5 14.5 8c-3 5.5-10 5.5-13 0zM8 6.5a1.5 1.5 0 1 0 .01 0z",
  screen: "M2 3h12v8H2zM8 11v3M5.5 14h5",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
