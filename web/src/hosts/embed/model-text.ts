// Reads the model that is written inside an <ispl-playground> element.

import { Unreadable } from "../../work/work";

/** Without the indentation and the blank lines that belong to the HTML around it. */
function dedent(text: string): string {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const indents = lines.map((line) => line.search(/\S/)).filter((indent) => indent >= 0);
  const common = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return `${lines.map((line) => line.slice(common)).join("\n")}\n`;
}

export const MARKDOWN_ADVICE = "In Markdown, use the element code from Share exactly as it is.";

export function inlineModel(host: HTMLElement): string {
  const wrapper = host.querySelector(":scope > div:has(> pre)");
  const wrapped = wrapper?.textContent.trim() === host.textContent.trim() ? wrapper : null;
  const holder = host.querySelector('script[type="text/ispl"]') ?? wrapped ?? host;
  // HTML reads the <g> of a strategy as a tag, and checking what is left would give another formula's verdict.
  const stray = holder.querySelector(":not(pre, code)");
  if (stray) {
    throw new Unreadable(
      `HTML has read <${stray.localName}> in this model as a tag. Put the model in a <script type="text/ispl"> inside the element.`,
    );
  }
  if (!holder.textContent.trim()) {
    throw new Unreadable(`This element has no model: put one inside it, or name one with src. ${MARKDOWN_ADVICE}`);
  }
  return dedent(holder.textContent);
}
