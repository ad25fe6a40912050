// The HTML that the page writes: code to embed a model, and a whole playground in one file.

import type { PackedEngine } from "../engine/files";
import { titleOf, type Work } from "../work";
import { pack } from "./packing";

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export async function iframeCode(site: string, work: Work, query: URLSearchParams): Promise<string> {
  const url = new URL(`embed.html#${await pack(work)}`, site);
  url.search = query.toString().replaceAll("%2C", ",");
  const title = escaped(`ISPL Playground: ${titleOf(work.source)}`);
  return `<iframe src="${escaped(url.href)}" title="${title}" width="100%" height="720" style="border: 0" loading="lazy"></iframe>`;
}

export function elementCode(site: string, { source, options, formula }: Work, query: URLSearchParams): string {
  const attributes = new URLSearchParams(query);
  if (formula !== null) attributes.set("formula", formula);
  if (options.atlk !== 1) attributes.set("atlk", String(options.atlk));
  if (options.abstraction) attributes.set("abstract", "");
  if (options.strict) attributes.set("strict", "");
  if (options.uniform_group !== undefined) attributes.set("uniform-group", options.uniform_group);
  else if (options.uniform) attributes.set("uniform", "");
  const written = [...attributes].map(([name, value]) => (value ? ` ${name}="${escaped(value)}"` : ` ${name}`));
  // A script element takes ISPL as it is, unless the text could end the element.
  const model = /<\/script|<!--/i.test(source)
    ? `<pre>\n${escaped(source)}</pre>`
    : `<script type="text/ispl">\n${source}</script>`;
  const loader = escaped(new URL("embed.js", site).href);
  return `<script src="${loader}" async></script>\n<ispl-playground${written.join("")}>${model}</ispl-playground>`;
}

/** `program` is the playground's own script. The work is stored as in a link, with that format's version. */
export async function wholePage(site: string, work: Work, program: string, engine: PackedEngine): Promise<string> {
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
<script nonce="${nonce}" data-mode="file" data-site="${escaped(site)}" data-work="${await pack(work)}">${program.replace(/<(?=\/script|!--)/gi, "\\x3c")}</script>
</body>
</html>
`;
}
