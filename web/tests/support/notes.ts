// Lecture notes on a second origin, with playgrounds in them.

import type { Locator } from "@playwright/test";
import { test as base } from "./playground";

/** `visit` shows HTML on the second origin, declaring no encoding, and gives its elements. */
export const test = base.extend<{ visit: (html: string, loader?: boolean) => Promise<Locator> }>({
  visit: ({ playground: { page }, elsewhere, baseURL }, use) =>
    use(async (html, loader = true) => {
      const name = `notes-${elsewhere.files.size}.html`;
      elsewhere.files.set(
        name,
        `<!doctype html>${loader ? `<script src="${baseURL}embed.js" async></script>` : ""}${html}`,
      );
      await page.goto(elsewhere.url + name);
      return page.locator("ispl-playground");
    }),
});

export function inline(model: string, attributes = ""): string {
  return `<ispl-playground ${attributes}><script type="text/ispl">\n${model}</script></ispl-playground>`;
}

export function framed(site: string | undefined, model: string): string {
  return `<iframe src="${site}embed.html#code=${encodeURIComponent(model)}" width="100%" height="600"></iframe>`;
}
