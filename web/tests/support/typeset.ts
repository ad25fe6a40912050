// Compiles an exported picture with pdfLaTeX.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { extractText } from "unpdf";

/** The text of the PDF that `tikz` compiles to, without spaces. */
export async function typeset(tikz: Buffer, folder: string): Promise<string> {
  mkdirSync(folder, { recursive: true });
  const preamble = String.raw`\documentclass{article}\usepackage{tikz}\pdfpagewidth=50cm\begin{document}`;
  writeFileSync(`${folder}/figure.tex`, `${preamble}\n${tikz}\n\\end{document}\n`);
  execFileSync("pdflatex", ["-halt-on-error", "-interaction=batchmode", "-no-shell-escape", "figure.tex"], {
    cwd: folder,
  });
  expect(readFileSync(`${folder}/figure.log`, "latin1")).not.toContain("Missing character");
  const { text } = await extractText(new Uint8Array(readFileSync(`${folder}/figure.pdf`)), { mergePages: true });
  return text.replace(/\s/g, "");
}
