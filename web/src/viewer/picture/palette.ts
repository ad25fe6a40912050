// The colours and dashes of pictures, on the screen and in every export.

/** Light, then dark. No agent is red or green, which are for verdicts. */
export const INKS = {
  paper: ["#ffffff", "#15171e"],
  card: ["#ffffff", "#20242f"],
  band: ["#f5f6fa", "#1a1d26"],
  text: ["#1c2030", "#e3e6ef"],
  muted: ["#5f677c", "#98a0b5"],
  line: ["#5f677c", "#98a0b5"],
  faint: ["#ccd1de", "#3c4357"],
  accent: ["#4f46e5", "#a5a9ff"],
  accentWash: ["#e8e8fe", "#2f3160"],
  good: ["#106b39", "#6fdc9f"],
  goodWash: ["#dbf4e5", "#163526"],
  bad: ["#b0222c", "#ff9a9f"],
  badWash: ["#fdeced", "#3a1e24"],
  deviation: ["#a34a06", "#f5b374"],
  pen0: ["#0b63c5", "#6cb4ff"],
  pen1: ["#b45300", "#f5b374"],
  pen2: ["#9126b8", "#dba0f7"],
  pen3: ["#08757f", "#62d0dd"],
  pen4: ["#756400", "#dfd06a"],
  pen5: ["#b8237a", "#ff94cb"],
} as const;

export type Ink = keyof typeof INKS;

export interface Stroke {
  ink: Ink;
  width: number;
  /** Lengths on and off; the ends are round. */
  dash?: readonly number[];
}

/** None is solid, since that is how a step looks. */
const PENS: readonly [Ink, number[]][] = [
  ["pen0", [7, 5]],
  ["pen1", [0.1, 4.6]],
  ["pen2", [9, 4.5, 0.1, 4.5]],
  ["pen3", [2.5, 4.5]],
  ["pen4", [15, 5]],
  ["pen5", [7, 4, 0.1, 4, 0.1, 4]],
];

/** The line of an agent's doubts. Without a pen, that of a link that is nobody's doubt. */
export function doubtStroke(pen: number | undefined): Stroke {
  if (pen === undefined) return { ink: "muted", dash: [4, 5], width: 2 };
  // When the colours come round again, each has another dash.
  const round = Math.floor(pen / PENS.length);
  const [ink = "muted"] = PENS[pen % PENS.length] ?? [];
  const [, dash = []] = PENS[(pen + round) % PENS.length] ?? [];
  // Dots look lighter than dashes of the same width.
  return { ink, dash, width: (dash[0] ?? 0) < 1 ? 2.6 : 2 };
}

/** As a CSS colour that follows the theme. */
export function themed(ink: Ink): string {
  return `light-dark(${INKS[ink].join()})`;
}
