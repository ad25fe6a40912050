// The page as a user meets it. Every test also fails on an uncaught error or a request outside the site's folder.

import { test as base, expect, type Locator, type Page } from "@playwright/test";

export class PlaygroundPage {
  readonly page: Page;
  readonly editor: Locator;
  readonly rows: Locator;
  readonly status: Locator;
  readonly stateCount: Locator;
  readonly problems: Locator;
  readonly notice: Locator;
  readonly picker: Locator;
  readonly checkButton: Locator;
  readonly stopButton: Locator;
  readonly trial: Locator;
  readonly activeLine: Locator;
  readonly underlined: Locator;

  constructor(page: Page) {
    this.page = page;
    this.editor = page.getByRole("textbox", { name: "ISPL model" });
    this.rows = page.getByRole("list", { name: "Formulae" }).getByRole("button");
    this.status = page.getByRole("status");
    this.stateCount = page.locator(".state-count");
    this.problems = page.getByRole("region", { name: "Problems" }).getByRole("listitem");
    this.notice = page.getByRole("alert");
    this.picker = page.getByRole("combobox", { name: "Example" });
    this.checkButton = page.getByRole("button", { name: "Check", exact: true });
    this.stopButton = page.getByRole("button", { name: "Stop", exact: true });
    this.trial = page.getByRole("form", { name: "Another formula" });
    this.activeLine = page.locator(".cm-activeLine");
    this.underlined = page.locator(".cm-lintRange-error");
  }

  /** Without a model, opens the bare address. */
  async open(model?: string): Promise<void> {
    await this.page.goto(model === undefined ? "./" : `index.html#code=${encodeURIComponent(model)}`);
  }

  /** Pastes over the whole text. */
  async paste(text: string): Promise<void> {
    await this.editor.press("ControlOrMeta+a");
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.editor.press("ControlOrMeta+v");
  }

  async typeAtEnd(text: string): Promise<void> {
    await this.editor.press("ControlOrMeta+End");
    await this.page.keyboard.type(text);
  }

  /** Copies the text out, since the editor draws only the lines in view. */
  async text(): Promise<string> {
    await this.editor.press("ControlOrMeta+a");
    await this.editor.press("ControlOrMeta+c");
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async tryFormula(text: string): Promise<void> {
    await this.trial.getByRole("textbox").fill(text);
    await this.trial.getByRole("textbox").press("Enter");
  }

  /** One letter a row: T, F, or - for a row without `data-verdict`. */
  async expectVerdicts(expected: string): Promise<void> {
    const letters = (rows: HTMLElement[]): string =>
      rows.map(({ dataset }) => ({ true: "T", false: "F", none: "-" })[dataset.verdict ?? "none"] ?? "?").join("");
    await expect.poll(() => this.rows.evaluateAll(letters)).toBe(expected);
  }
}

export const test = base.extend<{ playground: PlaygroundPage }>({
  playground: async ({ page, context, baseURL }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    context.on("request", (request) => {
      if (!baseURL || !request.url().startsWith(baseURL)) faults.push(`requested ${request.url()}`);
    });
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await use(new PlaygroundPage(page));
    expect(faults).toEqual([]);
  },
});

export { expect };
