// Notes served with a Content-Security-Policy header. These tests provoke refusals, so they watch for them themselves.

import type { Page } from "@playwright/test";
import { publish } from "./support/host";
import { GUESS, SHORT } from "./support/models";
import { inline } from "./support/notes";
import { test as base, expect, PlaygroundPage } from "./support/playground";

const test = base.extend<{ visit: (policy: string, html: string) => Promise<PlaygroundPage> }>({
  visit: ({ page, elsewhere }, use) =>
    use(async (policy, html) => {
      const name = `notes-${elsewhere.files.size}.html`;
      elsewhere.files.set(name, `<!doctype html>${html}`);
      elsewhere.policies.set(name, `default-src 'none'; ${policy}`);
      await page.goto(elsewhere.url + name);
      return new PlaygroundPage(page);
    }),
});

function watchRefusals(page: Page): string[] {
  const refusals: string[] = [];
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && refusals.push(message.text()));
  return refusals;
}

for (const where of ["another origin", "the same origin"]) {
  test(`with the playground on ${where}, the policy that the message advises is enough`, async ({
    visit,
    page,
    elsewhere,
    baseURL,
  }) => {
    publish(elsewhere);
    const own = where === "the same origin";
    const scripts = `script-src ${own ? "'self'" : new URL(`${baseURL}`).origin}`;
    const html = `<script src="${own ? "site/" : baseURL}embed.js"></script>${inline(SHORT)}`;
    const advised = `${scripts} 'wasm-unsafe-eval'; worker-src blob:; img-src data:${own ? "; connect-src 'self'" : ""}`;
    for (const wanting of [scripts, advised.replace(" 'wasm-unsafe-eval'", ""), advised.replace("blob:", "'none'")]) {
      const { status } = await visit(wanting, html);
      await expect(status).toContainText(`Content-Security-Policy blocks the checker. It must allow “${advised}”.`);
      await expect(status).not.toContainText("online");
    }

    const playground = await visit(advised, html);
    const refusals = watchRefusals(page);
    await page.reload();
    await playground.expectVerdicts("TFT");
    await expect(playground.states.first()).toBeVisible();
    await expect(page.locator(".cm-kind-action").first()).toBeVisible();
    await page.getByText("Export").click();
    await Promise.all([page.waitForEvent("download"), playground.button("PNG").click()]);
    await playground.typeAtEnd("mistake");
    await expect(playground.underlined).toHaveText(["mistake"]);
    await playground.underlined.hover();
    await expect(page.locator(".cm-tooltip")).toBeVisible();
    expect(refusals).toEqual([]);
  });
}

test("on the playground's own origin, workers need not be allowed from blobs", async ({ visit, page, elsewhere }) => {
  publish(elsewhere);
  const policy = "script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'";
  await (await visit(policy, `<script src="site/embed.js"></script>${inline(SHORT)}`)).expectVerdicts("TFT");
  await expect(page.locator(".cm-kind-action").first()).toBeVisible();
});

test("a policy that refuses images leaves no broken one", async ({ visit, page, baseURL }) => {
  const policy = `script-src ${baseURL} 'wasm-unsafe-eval'; worker-src blob:`;
  await (await visit(policy, `<script src="${baseURL}embed.js"></script>${inline(SHORT)}`)).expectVerdicts("TFT");
  expect(await page.locator("img.logo").count()).toBe(0);
});

test("a nonce on the loader admits the rest", async ({ visit, baseURL }) => {
  const policy = "script-src 'nonce-notes' 'wasm-unsafe-eval'; worker-src blob:";
  const html = `<script nonce="notes" src="${baseURL}embed.js"></script>${inline(SHORT)}`;
  await (await visit(policy, html)).expectVerdicts("TFT");
});

test("a policy that admits only some of the scripts is named", async ({ visit, page, baseURL }) => {
  for (const scripts of [`${baseURL}embed.js`, `${baseURL}embed.js ${baseURL}playground.js`]) {
    await visit(`script-src ${scripts}`, `<script src="${baseURL}embed.js"></script>${inline(SHORT)}`);
    await expect(page.getByText("Content-Security-Policy blocks the checker").first()).toBeVisible();
  }
});

test("a src that the policy refuses is not blamed on its server", async ({ visit, elsewhere, baseURL }) => {
  elsewhere.files.set("guess.ispl", GUESS);
  const policy = `script-src ${baseURL} 'wasm-unsafe-eval'; worker-src blob:`;
  const html = `<script src="${baseURL}embed.js"></script><ispl-playground src="guess.ispl"></ispl-playground>`;
  await expect((await visit(policy, html)).notice).toContainText("must allow “connect-src 'self'”");
  await (await visit(`${policy}; connect-src 'self'`, html)).expectVerdicts("TT");
});
