// The viewer as a user meets it, and small models whose pictures are plain from their text.

import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { faultsOf } from "./legibility";
import { linkOf } from "./link";
import { test as base, expect, type PlaygroundPage } from "./playground";

/** A coin lies heads or tails up, and stays so. Ann may look at it once; Bob sees only whether she has. */
export function coin(...formulae: string[]): string {
  return `Agent Environment
  Obsvars: looked : boolean; end Obsvars
  Vars: coin : {up, down}; end Vars
  Actions = {none};
  Protocol: Other : {none}; end Protocol
  Evolution:
    looked = true if Ann.Action = look;
  end Evolution
end Agent
Agent Ann
  Lobsvars = {coin};
  Vars: said : boolean; end Vars
  Actions = {look, wait};
  Protocol: said = false : {look, wait}; Other : {wait}; end Protocol
  Evolution:
    said = true if Action = look;
  end Evolution
end Agent
Agent Bob
  Vars: bored : boolean; end Vars
  RedStates: Environment.looked = true; end RedStates
  Actions = {sit};
  Protocol: Other : {sit}; end Protocol
  Evolution: bored = true if bored = true; end Evolution
end Agent
Evaluation
  heads if Environment.coin = up;
  seen if Environment.looked = true;
end Evaluation
InitStates
  Environment.looked = false and Ann.said = false and Bob.bored = false;
end InitStates
Groups ann = {Ann}; end Groups
Formulae
${formulae.map((formula) => `  ${formula};`).join("\n")}
end Formulae
`;
}

export function example(name: string): string {
  return readFileSync(new URL(`../../../examples/${name}.ispl`, import.meta.url), "utf8");
}

export class ViewerPage {
  readonly root: Locator;
  readonly picture: Locator;
  readonly states: Locator;
  readonly story: Locator;
  readonly inspector: Locator;
  readonly foot: Locator;
  readonly labels: Locator;
  readonly litLines: Locator;

  constructor(
    readonly page: Page,
    readonly playground: PlaygroundPage,
  ) {
    this.root = page.locator(".viewer");
    this.states = this.root.locator("[data-state-id]");
    this.picture = this.root.locator("svg:has([data-state-id])");
    this.story = this.root.getByRole("list", { name: "Explanation" });
    this.inspector = this.root.getByRole("group", { name: "Inspector" });
    this.foot = this.root.locator(".v-foot");
    this.labels = this.root.locator(".v-label");
    this.litLines = page.locator(".cm-fired");
  }

  /** Opens a model and picks its first formula. */
  async open(model: string, tab?: "Model" | "Simulator"): Promise<void> {
    // Or the last model's rows could be taken for this one's.
    await this.page.goto("about:blank");
    await this.playground.open(model);
    await this.playground.rows.first().and(this.page.locator("[data-verdict]")).click();
    await expect(this.states.first()).toBeVisible();
    if (tab) await this.root.getByRole("tab", { name: tab }).click();
    await this.settled();
  }

  /** Opens a model by a link that holds `view`. */
  async openView(model: string, view: unknown, formula: string | null = null): Promise<void> {
    await this.page.goto(`index.html#${linkOf({ source: model, options: {}, formula, view })}`);
    await expect(this.states.first()).toBeAttached();
    await this.settled();
  }

  tab(name: string): Locator {
    return this.root.getByRole("tab", { name });
  }

  async settled(): Promise<void> {
    await expect(this.root.locator("[aria-busy]")).toHaveCount(0);
  }

  state(id: number): Locator {
    return this.root.locator(`[data-state-id="${id}"]`);
  }

  button(name: string | RegExp): Locator {
    return this.root.getByRole("button", { name, exact: true });
  }

  async menu(name: string | RegExp): Promise<void> {
    await this.button(name).click();
  }

  async exported(format: string): Promise<Buffer> {
    await this.menu("Export");
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(format).click()]);
    return readFileSync(await download.path());
  }

  /** Where a state's card is on the screen. */
  async box(id: number): Promise<{ x: number; y: number; width: number; height: number }> {
    return this.state(id).evaluate((card) => card.getBoundingClientRect().toJSON());
  }

  /** What makes the picture unfit for a slide. `share` is the least part of a 1366 by 768 window that it must have. */
  async faults(share = 0.4): Promise<string[]> {
    await this.settled();
    return this.picture.evaluate(faultsOf, share);
  }
}

export const test = base.extend<{ viewer: ViewerPage }>({
  viewer: async ({ page, playground }, use) => {
    await page.setViewportSize({ width: 1366, height: 768 });
    await use(new ViewerPage(page, playground));
  },
});

export { expect };
