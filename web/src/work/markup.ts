// The HTML that the page writes: code to embed a model, and a whole playground in one file.

import type { PackedEngine } from "../engine/files";
import { givenConstants, isRecord } from "../engine/options";
import { CONST } from "./constants";
import { titleOf, type Work } from "./work";

function reference(sign: string): string {
  return `&#${sign.charCodeAt(0)};`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, reference);
}

/** Markdown tidies these even inside HTML: tabs and other control characters, and a line of spaces alone. */
const TIDIED = /(?![\n\x7f-\x9f])\p{Cc}|^ (?= *$)/gmu;

/** A script element takes ISPL as it is, which is easier to edit. Text that could not stay whole in one is escaped. */
function modelHolder(source: string): string {
  const ended = source.endsWith("\n") ? source : `${source}\n`;
  // In Markdown, other end tags than the script's own end its block too.
  if (!/<[/!?]/.test(source) && source.search(TIDIED) < 0) return `<script type="text/ispl">\n${ended}</script>`;
  return `<pre>\n${escaped(ended).replace(TIDIED, reference)}</pre>`;
}

/** `packed` is the work as a link has it. */
export function iframeCode(site: string, work: Work, packed: string, query: URLSearchParams): string {
  const url = new URL(`embed.html#${packed}`, site);
  url.search = query.toString().replaceAll("%2C", ",");
  const title = escaped(`ISPL Playground: ${titleOf(work.source)}`);
  // Not lazy: a frame that starts to load only when the page is printed prints as an empty playground.
  return `<iframe src="${escaped(url.href)}" title="${title}" width="100%" height="720" style="border: 0" allow="fullscreen"></iframe>`;
}

export function elementCode(site: string, { source, options, formula, view }: Work, query: URLSearchParams): string {
  const attributes = new URLSearchParams(query);
  if (formula !== null) attributes.set("formula", formula);
  const tab = isRecord(view) ? view.tab : undefined;
  if (tab === "model" || tab === "simulator" || tab === "protocol") attributes.set("view", tab);
  const sizes = [...givenConstants(options)].map(([name, value]) => `${name}=${value}`);
  if (sizes.length > 0) attributes.set(CONST, sizes.join(" "));
  if (options.atlk !== 1) attributes.set("atlk", String(options.atlk));
  if (options.recall) attributes.set("recall", options.recall);
  if (options.abstraction) attributes.set("abstract", "");
  if (options.strict) attributes.set("strict", "");
  if (options.uniform_group !== undefined) attributes.set("uniform-group", options.uniform_group);
  else if (options.uniform) attributes.set("uniform", "");
  const written = [...attributes].map(([name, value]) =>
    value ? ` ${name}="${escaped(value).replace(/[\n\t]/g, reference)}"` : ` ${name}`,
  );
  // For Markdown: the outer div makes this a block of HTML, the blank line starts one that may have blank lines of
  // its own, and the inner div stops pandoc from closing the element with a paragraph before the model.
  return `<script src="${escaped(new URL("embed.js", site).href)}" async></script>
<div><ispl-playground${written.join("")}><div>

${modelHolder(source)}</div></ispl-playground></div>`;
}

/** All that the playground is made of, as text. */
export interface Release {
  program: string;
  extras: string;
  engine: PackedEngine;
}

function inScript(code: string): string {
  return code.replace(/<(?=\/script|!--)/gi, "\\x3c");
}

/** The work is stored as in a link, with that format's version. */
export function wholePage(site: string, work: Work, packed: string, { program, extras, engine }: Release): string {
  const nonce = crypto.getRandomValues(new Uint32Array(4)).join("");
  const policy = `default-src 'none'; script-src 'nonce-${nonce}' 'wasm-unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data: blob:; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escaped(titleOf(work.source))}</title>
</head>
<body>
<noscript>This page checks a model in your browser, so it needs JavaScript.</noscript>
<script type="application/json" id="engine">${JSON.stringify(engine).replaceAll("<", "\\u003c")}</script>
<script nonce="${nonce}" id="extras">${inScript(extras)}</script>
<script nonce="${nonce}" data-mode="file" data-site="${escaped(site)}" data-work="${packed}">${inScript(program)}</script>
</body>
</html>
`;
}
