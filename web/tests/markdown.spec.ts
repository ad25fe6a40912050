// The code that Share copies, sent through the converters that lecture notes are written for.

import { execFileSync } from "node:child_process";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { elementCode } from "../src/work/markup";
import { plainWork } from "../src/work/work";
import { GUESS } from "./support/models";
import { test } from "./support/notes";
import { expect, expectVerdicts } from "./support/playground";

function command(name: string, ...parameters: string[]): (input: string) => string {
  return (input) => execFileSync(name, parameters, { input, encoding: "utf8" });
}

const python = process.env.MARKDOWN_PYTHON ?? "/usr/bin/python3";
const CONVERTERS = {
  "markdown-it": (text: string) => new MarkdownIt({ html: true, linkify: true, typographer: true }).render(text),
  "Python-Markdown": command(python, "-m", "markdown"),
  "Python-Markdown with extensions": command(python, "-m", "markdown", "-x", "extra", "-x", "smarty"),
  pandoc: command("pandoc"),
  "pandoc's GitHub flavour": command("pandoc", "--from", "gfm"),
};

const SPACED = `-- *Ann* _guesses_ "heads" & \`wins\`\n\n\n${GUESS.replaceAll("end Agent\n", "$&\n").replace("  Vars", "\n    Vars")}`;
const HOSTILE = `-- </script></pre></style></div><!-- <b> &amp; \\* $x$\n \n${SPACED.replaceAll("  ", "\t")}`;

const PIECES = [
  ...["\n", "\n\n", " ", "    ", "\t", "\f", "\u0002", "\u0085", "\u00a0", "é", "x", "--", "*", "_", "`", "\\", "$"],
  ...["&", "&amp;", "&#9", "<", ">", "<g>F", "<p>", "<div>", "<pre>", "<script>", "<?", "<!--", "-->", "<![CDATA["],
  ...["</script>", "</pre>", "</STYLE>", "</textarea>", "</div>", "# ", "- ", "> ", "===", "[a]: b", "|", '"'],
];

for (const [name, convert] of Object.entries(CONVERTERS)) {
  const notes = (code: string): string =>
    `<meta charset="utf-8">${convert(`# Notes\n\nBefore.\n\n${code}\n\nAnd *after*.\n`)}`;

  test(`the copied code comes whole through ${name}`, async ({ visit, playground, page }) => {
    let iframe = "";
    for (const source of [SPACED, HOSTILE]) {
      await playground.open(source);
      await playground.setOption("Only what each agent sees");
      await expect(playground.selected).toContainText(/False.*X won/);
      iframe = await playground.share("Copy embed code");
      await expectVerdicts(await visit(notes(await playground.share("Copy element code")), false), "FT");
      expect(await playground.text()).toBe(source);
      await expect(playground.notice).toHaveCount(0);
      await expect(page.locator("body > p > em")).toHaveText("after");
    }
    await visit(notes(iframe), false);
    await expectVerdicts(page.frameLocator("iframe"), "FT");
  });

  test(`any text comes whole through ${name}`, async ({ page }) => {
    const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => `a${pieces.join("")}z\n`);
    const sources = fc.sample(texts, { numRuns: 300, seed: 1 });
    const formula = '<g>F *p* and\n\n\t"q"';
    const codes = sources.map((source) =>
      elementCode("http://localhost/", { ...plainWork(source), formula }, new URLSearchParams()),
    );
    const read = (html: string): unknown[] =>
      [...new DOMParser().parseFromString(html, "text/html").querySelectorAll("ispl-playground")].map((host) => [
        host.getAttribute("formula"),
        host.querySelector("script, pre")?.textContent.replace(/^\n/, ""),
      ]);
    expect(await page.evaluate(read, notes(codes.join("\n\n")))).toEqual(sources.map((source) => [formula, source]));
  });
}

test("a model that Markdown has cut into paragraphs is explained", async ({ visit, playground }) => {
  const bare = `<ispl-playground><script type="text/ispl">\n${SPACED}</script></ispl-playground>`;
  await visit(`${CONVERTERS["markdown-it"](bare)}<script></script>`);
  await expect(playground.notice).toContainText("In Markdown, use the element code from Share");
});
