// A sheet as a TikZ picture, in the colours of the light theme. It needs the tikz package and no library.

import { isStraight, type Point, shifted } from "../picture/geometry";
import { INKS, type Ink, type Stroke } from "../picture/palette";
import type { Shape, TextShape } from "../picture/shapes";
import { BASELINE } from "../picture/svg";
import { cells } from "../picture/type";
import type { Sheet } from "./sheet";
import { tex, UNICODE_MACRO } from "./tex";

/** Sets the labels at about 8 pt. */
const POINTS_PER_PIXEL = 0.68;
/** TeX cannot measure more than 16,384 pt. */
const LONGEST_SIDE = 8_000;

function colour(ink: Ink): string {
  return `ispl${ink}`;
}

export function toTikz({ frame, parts }: Sheet): string {
  const scale = Math.min(POINTS_PER_PIXEL, LONGEST_SIDE / Math.max(frame.width, frame.height));
  const length = (pixels: number): string => String(Math.round(pixels * scale * 100) / 100);
  const paint = (fill: Ink | undefined, stroke: Stroke | undefined): string[] => {
    const dashes = stroke?.dash?.map((run, place) => `${place % 2 === 0 ? "on" : "off"} ${length(run)}pt`);
    return [
      ...(fill ? [`fill=${colour(fill)}`] : []),
      ...(stroke ? [`draw=${colour(stroke.ink)}`, `line width=${length(stroke.width)}pt`] : []),
      ...(dashes ? [`dash pattern=${dashes.join(" ")}`] : []),
    ];
  };
  const commands = (shape: Shape, origin: Point): string[] => {
    const at = ({ x, y }: Point): string => `(${length(origin.x + x - frame.x)},${length(frame.y - origin.y - y)})`;
    const words = ({ at: place, centred, font, ink, text, stressed }: TextShape): string[] => {
      const size = `\\fontsize{${length(font.size)}}{${length(font.size * 1.2)}}`;
      const type = `font=${size}\\${font.mono ? "ttfamily" : "sffamily"}${font.bold ? "\\bfseries" : ""}`;
      const anchor = centred || font.mono ? "base" : "base west";
      return (font.mono ? cells(text, font) : [{ glyph: text, centre: 0 }]).flatMap(({ glyph, centre }, number) => {
        const options = `text=${colour(stressed?.includes(number) ? "accent" : ink)}, ${type}, anchor=${anchor}`;
        const where = at(shifted(place, centre, font.size * BASELINE));
        return glyph.trim() ? `\\node[${options}] at ${where} {${tex(glyph, Boolean(font.mono))}};` : [];
      });
    };
    if (shape.kind === "text") return words(shape);
    if (shape.kind === "polygon")
      return [`\\path[${paint(shape.fill, shape.stroke).join(", ")}] ${shape.points.map(at).join(" -- ")} -- cycle;`];
    if (shape.kind === "line") {
      const onward = shape.curves.map((curve) =>
        isStraight(curve) ? `-- ${at(curve[3])}` : `.. controls ${at(curve[1])} and ${at(curve[2])} .. ${at(curve[3])}`,
      );
      return shape.curves[0]
        ? [`\\path[${paint(undefined, shape.stroke).join(", ")}] ${at(shape.curves[0][0])} ${onward.join(" ")};`]
        : [];
    }
    const { box, radius } = shape;
    const options = [
      ...paint(shape.fill, shape.stroke),
      `rounded corners=${length(Math.min(radius, box.height / 2))}pt`,
    ];
    return [
      `\\path[${options.join(", ")}] ${at(shifted(box, -box.width / 2, -box.height / 2))} rectangle ${at(shifted(box, box.width / 2, box.height / 2))};`,
    ];
  };
  const body = parts.flatMap(({ at, shapes, state }) => [
    ...(state === undefined ? [] : [`% state ${state}`]),
    ...shapes.flatMap((shape) => commands(shape, at)),
  ]);
  const drawing = body.join("\n");
  const colours = Object.entries(INKS)
    .filter(([ink]) => drawing.includes(colour(ink as Ink)))
    .map(([ink, [light]]) => `\\definecolor{${colour(ink as Ink)}}{HTML}{${light.slice(1).toUpperCase()}}`);
  const lines = [...colours, ...(drawing.includes("\\unicodechar") ? [UNICODE_MACRO] : []), ...body];
  return `% Needs \\usepackage{tikz}. It is ${Math.round((frame.width * scale) / 2.845)} mm wide; to fit a page, wrap it in \\resizebox{\\linewidth}{!}{...}.
\\begin{tikzpicture}[x=1pt, y=1pt, line cap=round, line join=round, inner sep=0pt]
${lines.map((line) => `  ${line}\n`).join("")}\\end{tikzpicture}
`;
}
