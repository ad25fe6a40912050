// Text for TeX. It stays text, whatever it holds, and needs no package.

const MATHS: Record<string, string> = {
  "·": "\\cdot",
  "•": "\\bullet",
  "×": "\\times",
  "¬": "\\neg",
  "∧": "\\wedge",
  "∨": "\\vee",
  "…": "\\ldots",
  "−": "-",
  "←": "\\leftarrow",
  "→": "\\rightarrow",
  "↑": "\\uparrow",
  "↓": "\\downarrow",
  "↔": "\\leftrightarrow",
  "⇒": "\\Rightarrow",
  "⇄": "\\rightleftharpoons",
  "≤": "\\leq",
  "≥": "\\geq",
  "≠": "\\neq",
  "∅": "\\emptyset",
  "♠": "\\spadesuit",
  "♥": "\\heartsuit",
  "♦": "\\diamondsuit",
  "♣": "\\clubsuit",
  "★": "\\star",
  "⊤": "\\top",
  "⊥": "\\bot",
  "⟨": "\\langle",
  "⟩": "\\rangle",
  "⟪": "\\langle\\!\\langle",
  "⟫": "\\rangle\\!\\rangle",
  "⟦": "[\\![",
  "⟧": "]\\!]",
};

const TICK = "(-.32em,0) -- (-.1em,-.26em) -- (.34em,.32em)";
const CROSS = "(-.27em,-.27em) -- (.27em,.27em) (-.27em,.27em) -- (.27em,-.27em)";
const DISC = "(0,0) circle (.29em)";
const SQUARE = "(-.27em,-.27em) rectangle (.27em,.27em)";
const TRIANGLE = "(-.3em,-.26em) -- (.3em,-.26em) -- (0,.3em) -- cycle";
const DIAMOND = "(-.3em,0) -- (0,.32em) -- (.3em,0) -- (0,-.32em) -- cycle";

/** Signs that the standard fonts lack, or have only at odd sizes. */
const DRAWN: Record<string, string> = {
  "✓": `\\draw ${TICK}`,
  "✗": `\\draw ${CROSS}`,
  "●": `\\filldraw ${DISC}`,
  "○": `\\draw ${DISC}`,
  "■": `\\filldraw ${SQUARE}`,
  "□": `\\draw ${SQUARE}`,
  "▲": `\\filldraw ${TRIANGLE}`,
  "△": `\\draw ${TRIANGLE}`,
  "◆": `\\filldraw ${DIAMOND}`,
  "◇": `\\draw ${DIAMOND}`,
};

/** Letters that pdfLaTeX has in its default encoding. */
const LATIN = /^(?![ÐÞðþ×÷])[À-ÿ]$/;

/** Defines the command by which a character that pdfLaTeX lacks is kept for XeLaTeX and LuaLaTeX. */
export const UNICODE_MACRO =
  "\\ifdefined\\Umathcode\\def\\unicodechar#1{\\char#1\\relax}\\else\\def\\unicodechar#1{?}\\fi";

function character(sign: string, isMono: boolean): string {
  if (MATHS[sign]) return `$${MATHS[sign]}$`;
  if (DRAWN[sign]) return `\\tikz[baseline=-.6ex, line width=.06em]{${DRAWN[sign]};}`;
  // Only the typewriter font has all of these in every encoding.
  if ('$&#%^~\\{}<>|"'.includes(sign)) return `{\\usefont{OT1}{cmtt}{m}{n}\\char${sign.charCodeAt(0)}}`;
  if (sign === "_") return isMono ? "\\char95{}" : "\\_";
  // Braces keep `--`, `''` and ``?` `` from becoming other signs, and `[` from being taken for an option.
  if ("-'`[]".includes(sign)) return `{${sign}}`;
  return /^[ -~]$/.test(sign) || LATIN.test(sign) ? sign : `\\unicodechar{${sign.codePointAt(0)}}`;
}

export function tex(text: string, isMono: boolean): string {
  return text
    .split(/([⁰¹²³⁴-⁹]+)/)
    .map((part, place) =>
      place % 2 === 1 ? `$^{${part.normalize("NFKC")}}$` : [...part].map((sign) => character(sign, isMono)).join(""),
    )
    .join("");
}
