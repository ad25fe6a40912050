// How the panes share the playground's box, and the transitions that change it. The editor and the formulae are
// together "the text", which stands beside the viewer, or above it where that leaves the picture more room.

import type { Direction } from "../../ui/split";
import type { Store } from "./store";

export const PANES = ["editor", "formulae", "viewer"] as const;
export type Pane = (typeof PANES)[number];

export const PANE_NAMES: Record<Pane, string> = { editor: "Editor", formulae: "Formulae", viewer: "Viewer" };

/** `outer` parts the text from the viewer, and `inner` the editor from the formulae. */
type Divider = "outer" | "inner";

export interface Layout {
  /** Of the panes' box, in pixels. */
  width: number;
  height: number;
  collapsed: readonly Pane[];
  /** Where the user has put a divider, for each way that it can run. */
  shares: Partial<Record<`${Divider} ${Direction}`, number>>;
  /** Counts the times that the user has asked for a picture. */
  summons: number;
}

export interface Division {
  direction: Direction;
  /** In per cent. */
  share: number;
}

export interface Arrangement extends Record<Divider, Division> {
  /** Whether the panes are one under another, in a box that scrolls. None is then collapsed. */
  stacked: boolean;
  shown: readonly Pane[];
}

/** It is measured before the first paint. */
export const FIRST_LAYOUT: Layout = { width: 1366, height: 720, collapsed: [], shares: {}, summons: 0 };

/** Narrower than this, no two panes fit side by side. */
const NARROW_PX = 600;
/** Narrower than this, and unless the box is flat, a picture does better under the text than beside it. */
const WIDE_PX = 900;
const FLAT_RATIO = 1.7;
/** Leaves the viewer 940 pixels of 1366, but never the text less than a short line needs. */
const TEXT_SHARE = 31;
const LEAST_TEXT_PX = 300;
/** Above the viewer, the text gets this much, and more if the formulae need it and a picture's height is left. */
const TEXT_ABOVE_SHARE = 36;
const PICTURE_PX = 380;
/** The formulae get the height that they need up to this, and the editor the rest. */
const MOST_FORMULAE_SHARE = 64;
/** The selected formula and seven more. */
const ROWS_IN_VIEW = 8;
/** As in the styles: a row; the status, the field and the selected row's details; the round's explanation; the constants. */
const [ROW_PX, FURNITURE_PX, ROUND_PX, CONSTANTS_PX] = [26, 236, 160, 37];

export function arrange(
  layout: Layout,
  panes: readonly Pane[],
  formulae: number,
  rounds: boolean,
  constants: boolean,
): Arrangement {
  const { width, height, collapsed, shares } = layout;
  const stacked = width < NARROW_PX && panes.length > 1;
  const shown = stacked ? panes : panes.filter((pane) => !collapsed.includes(pane));
  const beside = width >= WIDE_PX || width > FLAT_RATIO * height;
  const furniture = FURNITURE_PX + (rounds ? ROUND_PX : 0) + (constants ? CONSTANTS_PX : 0);
  const needed = (100 * (furniture + ROW_PX * Math.min(formulae, ROWS_IN_VIEW))) / height;
  const division = (divider: Divider, direction: Direction, share: number): Division => ({
    direction,
    share: shares[`${divider} ${direction}`] ?? share,
  });
  return {
    stacked,
    shown,
    outer: beside
      ? division("outer", "row", Math.max(TEXT_SHARE, (100 * LEAST_TEXT_PX) / width))
      : division("outer", "column", Math.max(TEXT_ABOVE_SHARE, Math.min(needed, 100 - (100 * PICTURE_PX) / height))),
    inner:
      beside && shown.includes("viewer")
        ? division("inner", "column", 100 - Math.min(MOST_FORMULAE_SHARE, needed))
        : division("inner", "row", 50),
  };
}

/** A box that is not displayed keeps its last size. */
export function measured({ layout }: Store, width: number, height: number): void {
  if (width > 0 && height > 0) layout.value = { ...layout.value, width, height };
}

export function moveDivider({ layout, arrangement }: Store, divider: Divider, share: number): void {
  const shares = { ...layout.value.shares, [`${divider} ${arrangement.value[divider].direction}`]: share };
  layout.value = { ...layout.value, shares };
}

/** One pane always stays. */
export function setCollapsed({ layout, settings }: Store, pane: Pane, collapse: boolean): void {
  const others = layout.value.collapsed.filter((other) => other !== pane);
  const collapsed = collapse ? [...others, pane] : others;
  if (collapsed.length < settings.panes.length) layout.value = { ...layout.value, collapsed };
}

/** Only for what the user did, since it may scroll the page around an embed. */
export function bringUpPicture({ layout }: Store): void {
  layout.value = { ...layout.value, summons: layout.value.summons + 1 };
}
