// The page as a user meets it. Every test also fails on an uncaught error, a breach of the content
// security policy, or a request outside the site's folder.

import { test as base, expect, type FrameLocator, type Locator, type Page } from "@playwright/test";
import { type Host, startHost } from "./host";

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
  readonly selected: Locator;
  readonly states: Locator;
  readonly savedLabel: Locator;
  /** The options that are not the default. */
  readonly options: Locator;

  constructor(page: Page) {
    this.page = page;
    this.editor = page.getByRole("textbox", { name: "ISPL model" });
    this.rows = page.getByRole("list", { name: "Formulae" }).locator("button.formula");
    this.status = page.getByRole("status").and(page.locator(".run-line"));
    this.stateCount = page.locator(".state-count");
    this.problems = page.getByRole("region", { name: "Problems" }).getByRole("listitem");
    this.notice = page.getByRole("alert").and(page.locator(".notice"));
    this.picker = page.getByRole("combobox", { name: "Example", exact: true });
    this.checkButton = page.getByRole("button", { name: "Check", exact: true });
    this.stopButton = page.getByRole("button", { name: "Stop", exact: true });
    this.trial = page.getByRole("form", { name: "Another formula" });
    this.activeLine = page.locator(".cm-activeLine");
    this.selected = page.locator(".formula[aria-current=true]");
    this.states = page.locator("[data-state-id]");
    this.savedLabel = page.getByText("Saved in this browser");
    this.options = page.locator(".run-status .chip");
    this.underlined = page.locator(".cm-lintRange-error");
  }

  /** Without a model, opens the bare address. */
  async open(model?: string): Promise<void> {
    await this.page.goto(model === undefined ? "./" : `index.html#code=${encodeURIComponent(model)}`);
  }

  /** Waits for the program's second script, which brings completion and hover along with the viewer. */
  async whole(): Promise<void> {
    await expect(this.page.locator(".viewer")).toBeAttached();
  }

  /** Pastes over the whole text. */
  async paste(text: string): Promise<void> {
    await this.editor.press("ControlOrMeta+a");
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.editor.press("ControlOrMeta+v");
  }

  /** Not by `fill`, which selects behind the editor's back, so that a redraw may drop the selection. */
  async writeOver(text: string): Promise<void> {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  /** Gives the model a title, as one edit. */
  async retitle(title: string): Promise<void> {
    await this.editor.press("ControlOrMeta+Home");
    await this.page.keyboard.insertText(`-- ${title}\n`);
  }

  /** Selects everything and types, a key at a time. */
  async typeOver(text: string): Promise<void> {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.type(text);
  }

  async undo(times = 1): Promise<void> {
    for (let done = 0; done < times; done++) await this.editor.press("ControlOrMeta+z");
  }

  async openFile(content: string | Uint8Array): Promise<void> {
    const file = { name: "chosen", mimeType: "application/octet-stream", buffer: Buffer.from(content) };
    await this.page.locator("input[type=file]").setInputFiles(file);
  }

  async dropFile(text: string): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle((content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], "dropped.ispl"));
      return transfer;
    }, text);
    await this.editor.dispatchEvent("drop", { dataTransfer });
  }

  /** Puts the cursor before a formula, counted from 0. */
  async goToFormula(index: number): Promise<void> {
    await this.rows.nth(index).click();
    await this.editor.focus();
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  constant(name: string): Locator {
    return this.page.getByRole("spinbutton", { name: new RegExp(`^${name}\\b`) });
  }

  async setConstant(name: string, value: string): Promise<void> {
    await this.constant(name).fill(value);
    await this.constant(name).press("Enter");
  }

  async setOption(label: string, on = true): Promise<void> {
    await this.button("Options").click();
    await this.page.getByRole("group", { name: "Options" }).getByLabel(label).setChecked(on);
    await this.page.keyboard.press("Escape");
  }

  async chooseFromFileMenu(name: string): Promise<void> {
    await this.button("File").click();
    await this.button(name).click();
  }

  /** Presses one of the Share dialog's copy buttons, and returns what it copied. */
  async share(action: string): Promise<string> {
    if (!(await this.page.getByRole("dialog").isVisible())) await this.button("Share").click();
    await this.button(action).click();
    await expect(this.button(action).locator("..")).toContainText("Copied");
    const copied = await this.page.evaluate(() => navigator.clipboard.readText());
    await this.page.keyboard.press("Escape");
    return copied;
  }

  /** Whether the page would ask before it is left. */
  guardsUnload(): Promise<boolean> {
    return this.page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  }

  async typeAtEnd(text: string): Promise<void> {
    await this.editor.press("ControlOrMeta+End");
    await this.page.keyboard.type(text);
  }

  /** Copies the text out, since the editor draws only the lines in view. */
  async text(): Promise<string> {
    if (await this.editor.locator(".cm-placeholder").isVisible()) return "";
    await this.editor.press("ControlOrMeta+a");
    await this.editor.press("ControlOrMeta+c");
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async tryFormula(text: string): Promise<void> {
    await this.trial.getByRole("textbox").fill(text);
    await this.trial.getByRole("textbox").press("Enter");
  }

  expectVerdicts(expected: string): Promise<void> {
    return expectVerdicts(this.page, expected);
  }
}

/** One letter a row: T, F, or - for a row without `data-verdict`. */
export async function expectVerdicts(within: Page | Locator | FrameLocator, expected: string): Promise<void> {
  const letters = (rows: HTMLElement[]): string =>
    rows.map(({ dataset }) => ({ true: "T", false: "F", none: "-" })[dataset.verdict ?? "none"] ?? "?").join("");
  await expect.poll(() => within.locator("li > .formula").evaluateAll(letters)).toBe(expected);
}

/** `elsewhere` is a second origin, which the page may ask only in the tests that name it. */
export const test = base.extend<{ playground: PlaygroundPage; elsewhere: Host; allowed: string[] }>({
  allowed: ({ baseURL }, use) => use([`${baseURL}`, "blob:", "file:"]),
  elsewhere: async ({ allowed }, use) => {
    const host = await startHost();
    allowed.push(host.url);
    await use(host);
    await host.close();
  },
  playground: async ({ page, context, allowed }, use) => {
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("console", (message) => {
      if (/Content Security Policy/.test(message.text())) faults.push(message.text());
    });
    context.on("request", (request) => {
      if (!allowed.some((start) => request.url().startsWith(start))) faults.push(`requested ${request.url()}`);
    });
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await use(new PlaygroundPage(page));
    expect(faults).toEqual([]);
  },
});

export { expect };
