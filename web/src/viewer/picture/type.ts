// The typefaces of pictures, and how much room text takes in them.

export interface Font {
  size: number;
  bold?: boolean;
  /** Every character then has a cell of its own, whatever face the browser finds it in. */
  mono?: boolean;
}

/** Pictures are never drawn at less than full size, so no text is ever smaller than this. */
export const SMALL: Font = { size: 11.5 };
export const BODY: Font = { size: 12.5 };
export const FACE: Font = { size: 13, mono: true };

export function bold(font: Font): Font {
  return { ...font, bold: true };
}

export function family({ mono }: Font): string {
  return mono
    ? 'ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace'
    : 'system-ui, -apple-system, "Segoe UI", Roboto, sans-serif';
}

/** Enough for the tallest common face, so that the boxes of two lines never meet. */
export function lineHeight({ size, mono }: Font): number {
  return Math.ceil(size * (mono ? 1.2 : 1.34));
}

/** The advance of the widest common monospaced faces, and a fair guess for others, in ems. */
const ADVANCE = 0.605;
const WIDE = /\p{Emoji_Presentation}|\ufe0f|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\uff01-\uff60]/u;
const graphemes = new Intl.Segmenter("en");

/** The characters of a monospaced line, each with its centre and its end, in pixels from the left. */
export function cells(text: string, { size }: Font): { glyph: string; centre: number; end: number }[] {
  let end = 0;
  return [...graphemes.segment(text)].map(({ segment: glyph }) => {
    const width = (WIDE.test(glyph) ? 2.2 : 1) * ADVANCE * size;
    end += width;
    return { glyph, centre: end - width / 2, end };
  });
}

/** The build, which draws thumbnails, has no canvas. */
const ruler = typeof OffscreenCanvas === "undefined" ? null : new OffscreenCanvas(1, 1).getContext("2d");
const widths = new Map<string, number>();
/** A picture has a few thousand texts at the most. */
const MOST_REMEMBERED = 20_000;

function measure(text: string, font: Font): number {
  if (font.mono) return cells(text, font).at(-1)?.end ?? 0;
  if (!ruler) return text.length * font.size * ADVANCE;
  ruler.font = `${font.bold ? "600 " : ""}${font.size}px ${family(font)}`;
  ruler.textRendering = "geometricPrecision";
  return ruler.measureText(text).width;
}

export function textWidth(text: string, font: Font): number {
  const key = `${font.size}${font.bold}${font.mono} ${text}`;
  if (widths.size > MOST_REMEMBERED) widths.clear();
  const width = widths.get(key) ?? measure(text, font);
  widths.set(key, width);
  return width;
}

export function clipped(text: string, length: number): string {
  const characters = [...text];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : text;
}

/** Without its middle, and with more of its end than of its beginning. */
export function elided(text: string, length: number): string {
  const characters = [...text];
  const head = Math.floor(length / 3);
  return characters.length > length
    ? [...characters.slice(0, head), "…", ...characters.slice(head + 1 - length)].join("")
    : text;
}

/** Breaks at spaces into at most `most` lines of about `length` characters. */
export function wrapped(text: string, length: number, most: number): string[] {
  const lines: string[] = [];
  // A connective is not worth a line.
  const isStub = (part = ""): boolean => /^(and|or|<?->)$/.test(part) && (lines.at(-1)?.length ?? 0) <= length;
  for (const word of text.split(/\s+/)) {
    const joined = `${lines.at(-1)} ${word}`;
    if (
      lines.length === most ||
      (lines.length > 0 && (joined.length <= length || isStub(word) || isStub(lines.at(-1))))
    )
      lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  // A name is worth a wider line.
  return lines.map((line) => clipped(line, Math.round(length * 1.4)));
}
