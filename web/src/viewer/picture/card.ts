// A state as it is drawn at each level of detail, round the origin.

import { type Box, ORIGIN, type Size, shifted } from "./geometry";
import type { Detail, Graph, GraphNode, Tone, Truth } from "./graph";
import type { Ink, Stroke } from "./palette";
import type { Shape, TextShape } from "./shapes";
import { BODY, bold, cells, elided, FACE, type Font, lineHeight, SMALL, textWidth, wrapped } from "./type";

export interface Card extends Size {
  shapes: Shape[];
}

/** How many variables and claims a card has, and the characters and lines of a claim. */
const LIMITS = {
  full: { values: 5, claims: 3, length: 26, lines: 3 },
  brief: { values: 3, claims: 1, length: 18, lines: 2 },
  face: { values: 2, claims: 0, length: 0, lines: 0 },
};
/** In characters. A longer `variable = value` loses its middle, and is whole on hover. */
const LONGEST_VALUE = 44;
const LONGEST_REMARK = 24;
/** An arrow or a heavy line says these already. */
const DRAWN_MARKS = ["initial", "loop"];
const PADDING = { x: 8, y: 4 };
/** Between the face and what stands beside it. */
const GUTTER = 8;
/** Above and below the rule that sets claims apart. */
const RULE_SPACE = 3;
/** How far the sheet behind a group's card shows. */
const STACK = 4;
const MARK_SIZES = { mark: 15, dot: 8 };
export const OUTLINES = { deadlock: { ink: "text", width: 2.6 }, red: { ink: "bad", width: 2 } } as const;
const TONES: Record<Tone, Ink> = { good: "good", bad: "bad", plain: "muted" };

interface Run {
  text: string;
  font: Font;
  ink: Ink;
  stressed?: number[];
}

function widest(runs: readonly Run[]): number {
  return Math.max(0, ...runs.map(({ text, font }) => textWidth(text, font)));
}

function tall(runs: readonly Run[]): number {
  return runs.reduce((sum, { font }) => sum + lineHeight(font), 0);
}

function stacked(runs: readonly Run[], x: number, top: number, centred = false): TextShape[] {
  return runs.flatMap((run, row): TextShape[] => {
    const at = { x, y: top + tall(runs.slice(0, row)) + lineHeight(run.font) / 2 };
    return run.text.trim() === "" ? [] : [{ kind: "text", at, centred, ...run }];
  });
}

/** As with marks, what is round holds and what is square fails. */
function radiusFor(truth: Truth | undefined): number {
  return truth === false ? 1 : truth ? 10 : 7;
}

function paints(node: GraphNode, truth: Truth | undefined): { fill: Ink; stroke: Stroke } {
  const tone = truth === true ? "good" : (node.tone ?? "plain");
  const fill = ({ good: "goodWash", bad: "badWash", plain: "card" } as const)[tone];
  if (node.deadlock) return { fill, stroke: OUTLINES.deadlock };
  if (node.red) return { fill, stroke: OUTLINES.red };
  const ink = truth === "some" ? "good" : tone === "plain" ? "line" : tone;
  return { fill, stroke: { ink, width: 1.2, ...(!node.fair && { dash: [1, 3] }) } };
}

/** Round and filled where the formula holds, square and hollow where it fails, and a diamond for some of each. */
export function markShape(
  truth: Truth | undefined,
  size: number,
  outline?: Stroke,
): Exclude<Shape, { kind: "text" | "line" }> {
  const box = { ...ORIGIN, width: size, height: size };
  const stroke = outline ?? { ink: truth ? "good" : "line", width: 1.3 };
  if (truth === false) {
    return { kind: "box", box: { ...box, width: size - 2, height: size - 2 }, radius: 1, fill: "card", stroke };
  }
  if (truth !== "some") return { kind: "box", box, radius: size / 2, fill: truth ? "good" : "faint", stroke };
  const half = size / 2;
  const points = [shifted(box, -half, 0), shifted(box, 0, -half), shifted(box, half, 0), shifted(box, 0, half)];
  return { kind: "polygon", points, fill: "goodWash", stroke };
}

function mark(node: GraphNode, size: number): Card {
  const truth = node.truth ?? { good: true, bad: false, plain: undefined }[node.tone ?? "plain"];
  const isFlagged = node.deadlock || node.red || node.tone === "bad";
  const outline = isFlagged ? paints(node, truth).stroke : undefined;
  return { width: size, height: size, shapes: [markShape(truth, size, outline)] };
}

/** The characters of the words that are not as they were. */
function changes(text: string, before: string | undefined): number[] {
  if (before === undefined) return [];
  const [earlier, words] = [before.match(/\S+/g) ?? [], text.match(/\S+/g) ?? []];
  const glyphs = cells(text, FACE).map(({ glyph }) => glyph.trim());
  // Where a word has come or gone, those after it are matched from the end.
  const isKept = (place: number): boolean =>
    words[place] === earlier[place] || words[place] === earlier[place + earlier.length - words.length];
  let word = -1;
  return glyphs.flatMap((glyph, place) => {
    if (glyph && !glyphs[place - 1]) word++;
    return glyph && !isKept(word) ? place : [];
  });
}

function faceRuns({ face, templated, count }: GraphNode, most: number): Run[] {
  if (templated)
    return face.map(({ text, before }) => ({ text, font: FACE, ink: "text", stressed: changes(text, before) }));
  // A group is nothing but its values.
  const shown = count === undefined ? face.slice(0, most) : face;
  const runs = shown.map(({ text, strong }): Run => {
    return { text: elided(text, LONGEST_VALUE), font: strong ? bold(BODY) : BODY, ink: "text" };
  });
  const unshown = face.slice(shown.length).filter(({ strong }) => strong).length;
  return unshown > 0 ? [...runs, { text: `and ${unshown} more`, font: SMALL, ink: "muted" }] : runs;
}

function claimRuns({ claims }: GraphNode, limits: typeof LIMITS.full): { signs: Run[]; lines: Run[] } {
  const rows = claims.slice(0, limits.claims).flatMap(({ text, holds, tone }) =>
    wrapped(text, limits.length, limits.lines).map((line, row) => {
      const ink = tone === "plain" ? "text" : tone;
      return {
        sign: { text: row > 0 ? "" : holds ? "✓" : "✗", font: BODY, ink },
        line: { text: line, font: BODY, ink },
      };
    }),
  );
  return { signs: rows.map(({ sign }) => sign as Run), lines: rows.map(({ line }) => line as Run) };
}

function worded(node: GraphNode, graph: Graph, detail: keyof typeof LIMITS): Card {
  const limits = LIMITS[detail];
  const small = (text: string | false | undefined, ink: Ink, font = SMALL): Run[] =>
    text ? [{ text, font, ink }] : [];
  const isTerse = detail === "face";
  const remarks = node.marks.filter((word) => !DRAWN_MARKS.includes(word)).join(" · ");
  // A story whose states have the model's own faces has said enough.
  const isSaid = (name: string): boolean =>
    (node.templated && graph.genre === "story") || node.claims.some(({ text }) => text === name);
  const propositions = node.propositions.filter((name) => !isSaid(name));
  const body = [
    ...faceRuns(node, limits.values),
    ...(detail === "full" && propositions.length > 0
      ? wrapped(propositions.join(", "), limits.length, 2).flatMap((line) => small(line, "accent"))
      : []),
    ...small(node.count, "muted"),
    ...(!isTerse || graph.genre === "story" || node.count !== undefined
      ? wrapped(remarks, LONGEST_REMARK, 2)
      : []
    ).flatMap((line) => small(line, node.red ? "bad" : "muted")),
    ...(node.status && (!isTerse || node.status.tone !== "plain")
      ? small(node.status.text, TONES[node.status.tone], node.status.tone === "plain" ? SMALL : bold(SMALL))
      : []),
  ];
  const number = small(graph.genre === "story" && String(node.number ?? node.id), "accent", bold(SMALL));
  const more = small(node.more && `+${node.more}`, "muted", bold(SMALL));
  const { signs, lines } = claimRuns(node, limits);

  const [before, after] = [number, more].map((runs) => (runs.length > 0 ? widest(runs) + GUTTER : 0)) as [
    number,
    number,
  ];
  const indent = widest(signs) + 4;
  const inner = Math.max(before + widest(body) + after, lines.length > 0 ? indent + widest(lines) : 0);
  const upper = Math.max(tall(body), lineHeight(BODY));
  const stack = node.count === undefined ? 0 : STACK;
  const width = Math.ceil(inner + 2 * PADDING.x);
  const height = upper + 2 * PADDING.y + (lines.length > 0 ? tall(lines) + 2 * RULE_SPACE : 0);
  const box: Box = { x: -stack / 2, y: stack / 2, width, height };
  const [left, top] = [box.x - inner / 2, box.y - height / 2 + PADDING.y];
  const middle = left + (before + inner - after) / 2;

  const truth = graph.colouring?.everywhere ? node.truth : undefined;
  const sheet = { kind: "box", radius: radiusFor(truth), ...paints(node, truth) } as const;
  const rule = top + upper + RULE_SPACE;
  const badge = {
    x: left + widest(number) / 2 - 1,
    y: top + tall(number) / 2,
    width: widest(number) + 7,
    height: tall(number),
  };
  const template = body.filter(({ font }) => font.mono);
  const shapes: Shape[] = [
    ...(stack > 0 ? [{ ...sheet, box: { ...box, x: -box.x, y: -box.y } }] : []),
    { ...sheet, box },
    ...(number.length > 0 ? [{ kind: "box", box: badge, radius: 5, fill: "accentWash" } as const] : []),
    ...stacked(number, badge.x, top, true),
    ...stacked(template, middle - widest(template) / 2, top),
    ...stacked(body.slice(template.length), middle, top + tall(template), true),
    ...stacked(more, left + inner - widest(more), top + upper - tall(more)),
  ];
  if (lines.length > 0) {
    shapes.push(
      { kind: "box", box: { x: box.x, y: rule, width: inner, height: 0.8 }, radius: 0, fill: "faint" },
      ...stacked(signs, left, rule + RULE_SPACE),
      ...stacked(lines, left + indent, rule + RULE_SPACE),
    );
  }
  return { width: width + stack, height: height + stack, shapes };
}

function tuple(node: GraphNode): Card {
  const run: Run = { text: node.tuple ?? "", font: SMALL, ink: "text" };
  const box = { ...ORIGIN, width: Math.ceil(widest([run])) + PADDING.x + 2, height: tall([run]) + PADDING.y };
  const sheet: Shape = { kind: "box", box, radius: radiusFor(node.truth), ...paints(node, node.truth) };
  return { width: box.width, height: box.height, shapes: [sheet, ...stacked([run], 0, -tall([run]) / 2, true)] };
}

export function card(node: GraphNode, graph: Graph, detail: Detail): Card {
  if (detail === "mark" || detail === "dot") return mark(node, MARK_SIZES[detail]);
  return detail === "tuple" ? tuple(node) : worded(node, graph, detail);
}

/** Whether two states of one moment would have the same variables and values on their cards. */
export function hasTwins({ nodes }: Graph, detail: keyof typeof LIMITS): boolean {
  const looks = nodes.map(({ moment, face }) =>
    [moment, ...face.slice(0, LIMITS[detail].values).map(({ text }) => text)].join(),
  );
  return new Set(looks).size < looks.length;
}

export function labelSize(lines: readonly string[]): Size {
  if (lines.length === 0) return { width: 0, height: 0 };
  const width = Math.max(...lines.map((line) => textWidth(line, bold(SMALL))));
  return { width: Math.ceil(width) + 4, height: lines.length * lineHeight(SMALL) };
}

export function labelShapes(lines: readonly string[], { x, y, height }: Box, ink: Ink, strong: boolean): Shape[] {
  const runs = lines.map((text) => ({ text, font: strong ? bold(SMALL) : SMALL, ink }));
  return stacked(runs, x, y - height / 2, true);
}
