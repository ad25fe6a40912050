// Random sequences of editing, opening, undoing, reloading and second tabs, against the real page. Every text that the
// page called saved must stay within reach, unless the user deleted it or it aged out of its draft's versions.
// ISPL_SEQUENCES sets how many are run, and ISPL_SEED which.

import type { BrowserContext } from "@playwright/test";
import fc from "fast-check";
import { expect, PlaygroundPage, test } from "./support/playground";
import { type Stored, showSavedWork, showVersions, stored } from "./support/saved-work";

const SEQUENCES = Number(process.env.ISPL_SEQUENCES ?? 10);
const SEED = Number(process.env.ISPL_SEED ?? 1);
/** As Saved work states them. */
const MOST_VERSIONS = 15;
const LATEST_VERSIONS = 10;

/** Few, so that the same one is often opened twice. */
const MODELS = ["one", "two", "three"].map((name) => `-- Model ${name}\n-- The second line of model ${name}\n`);

interface Text {
  source: string;
  strict: boolean;
}

/** A text that was called saved. Once the user has only added to it, any text that contains it will do. */
interface Promised extends Text {
  extended: boolean;
}

interface Tab extends Text {
  playground: PlaygroundPage;
  /** What undo and redo may show: the texts since this one was opened. */
  lineage: Set<string>;
}

interface Holder extends Stored {
  draftKey: string;
}

function holds({ source, options }: Stored, text: Promised): boolean {
  return text.extended ? source.includes(text.source) : source === text.source && options.strict === text.strict;
}

class Browser {
  readonly #context: BrowserContext;
  readonly #tabs: Tab[] = [];
  #promised: Promised[] = [];
  #holders: Holder[] = [];
  #edits = 0;

  constructor(context: BrowserContext) {
    this.#context = context;
  }

  get tab(): Tab {
    return this.#tabs[0];
  }

  get playground(): PlaygroundPage {
    return this.tab.playground;
  }

  /** A line that no other edit has written. */
  fresh(): string {
    return `-- This is the edit numbered ${++this.#edits}.\n`;
  }

  async addTab(model?: string): Promise<void> {
    const playground = new PlaygroundPage(await this.#context.newPage());
    this.#tabs.unshift({ playground, source: "", strict: false, lineage: new Set() });
    await this.opening(() => playground.open(model), model);
  }

  async otherTab(): Promise<void> {
    if (this.#tabs.length === 1) return this.addTab();
    this.#tabs.reverse();
    await this.playground.page.bringToFront();
  }

  async closeTab(): Promise<void> {
    await this.#tabs.shift()?.playground.page.close();
    if (this.#tabs.length === 0) await this.addTab();
  }

  async opening(open: () => Promise<unknown>, expected?: string): Promise<void> {
    const { tab } = this;
    await open();
    if (expected !== undefined) await expect.poll(() => tab.playground.text()).toBe(expected);
    await this.#look();
    tab.lineage = new Set([tab.source]);
  }

  /** An edit that `keepsText` adds to it or changes an option, so the text before it need not be kept apart. */
  async editing(edit: () => Promise<unknown>, keepsText = false): Promise<void> {
    const { source, strict } = this.tab;
    await edit();
    for (const text of this.#promised) text.extended ||= keepsText && text.source === source && text.strict === strict;
    await this.#look();
    this.tab.lineage.add(this.tab.source);
  }

  async travelling(key: string): Promise<void> {
    const { source, strict } = this.tab;
    await this.playground.editor.press(key);
    await this.#look();
    const now = this.tab.source;
    expect([...this.tab.lineage], "undo and redo stay within one draft").toContain(now);
    // Redoing an addition is an addition.
    for (const text of this.#promised) {
      text.extended ||= now !== source && now.includes(source) && text.source === source && text.strict === strict;
    }
  }

  async deleteDraft(choice: number): Promise<void> {
    const { page } = this.playground;
    const buttons = (await showSavedWork(this.playground)).getByRole("button", { name: /^Delete / });
    await this.check();
    const drafts = await stored(page, "draft");
    const count = await buttons.count();
    if (drafts.length > 0) {
      const index = choice % drafts.length;
      page.once("dialog", (question) => question.accept());
      // Work that is not stored is listed first.
      await buttons.nth(count - drafts.length + index).click();
      const doomed = this.#holders.filter(({ draftKey }) => draftKey === drafts[index].key);
      this.#promised = this.#promised.filter((text) => !doomed.some((holder) => holds(holder, text)));
    }
    await page.keyboard.press("Escape");
  }

  /** Polls, since a tab hears of another's writes a moment later. */
  async check(): Promise<void> {
    await expect(async () => {
      const holders = await this.#reachable();
      const agedOut = this.#holders.filter(({ key, draftKey, saved }) => {
        const versions = holders.filter((holder) => holder.draftKey === draftKey && holder.key !== draftKey);
        const newer = versions.filter((version) => version.saved >= saved);
        return key !== draftKey && versions.length === MOST_VERSIONS && newer.length >= LATEST_VERSIONS;
      });
      const lost = this.#promised.filter((text) => !holders.some((holder) => holds(holder, text)));
      const unexcused = lost.filter((text) => !agedOut.some((holder) => holds(holder, text)));
      expect(unexcused, "what was called saved is within reach").toEqual([]);
      for (const { playground, source, strict } of this.#tabs) {
        if (!(await playground.savedLabel.isVisible())) continue;
        const drafts = holders.filter(({ key, draftKey }) => key === draftKey);
        const there = drafts.some((draft) => holds(draft, { source, strict, extended: false }));
        expect(there, "what is called saved is a draft").toBe(true);
      }
      this.#promised = this.#promised.filter((text) => !lost.includes(text));
      this.#holders = holders;
    }).toPass({ timeout: 15_000 });
  }

  /** What `check` found in storage is only within reach if Saved work offers it. */
  async checkDialog(): Promise<void> {
    const buttons = await showVersions(this.playground);
    await this.check();
    const drafts = this.#holders.filter(({ key, draftKey }) => key === draftKey);
    const earlier = this.#holders.filter(({ source, options, draftKey }) =>
      drafts.some((draft) => draft.key === draftKey && !holds(draft, { source, ...options, extended: false })),
    );
    await expect(buttons).toHaveCount(earlier.length);
    await expect(this.draftRows()).toHaveCount(drafts.length);
  }

  draftRows() {
    return this.playground.page.getByRole("dialog").locator("button.row").filter({ hasNotText: "Not saved" });
  }

  async #reachable(): Promise<Holder[]> {
    const { page } = this.playground;
    const versions = await stored(page, "version");
    return (await stored(page, "draft")).flatMap((draft) => {
      const own = versions.filter(({ key }) => key.startsWith(`${draft.key.replace(".draft.", ".version.")}.`));
      return [draft, ...own].map((entry) => ({ ...entry, draftKey: draft.key }));
    });
  }

  async #look(): Promise<void> {
    const { tab, playground } = this;
    await playground.editor.waitFor();
    tab.source = await playground.text();
    tab.strict = /Strict/.test((await playground.options.textContent()) ?? "");
    if (await playground.savedLabel.isVisible()) {
      this.#promised.push({ source: tab.source, strict: tab.strict, extended: false });
    }
  }
}

/** Clicks one of the buttons of the open dialog, or closes it if there are none. */
async function chooseFrom(browser: Browser, buttons, choice: number): Promise<void> {
  const count = await buttons.count();
  if (count === 0) await browser.playground.page.keyboard.press("Escape");
  else await browser.opening(() => buttons.nth(choice % count).click());
}

async function pressAndInsert({ editor, page }: PlaygroundPage, key: string, text: string): Promise<void> {
  await editor.press(key);
  await page.keyboard.insertText(text);
}

const model = (choice: number): string => MODELS[choice % MODELS.length];

/** Each with how often it is drawn. */
const STEPS: Record<string, [number, (browser: Browser, choice: number) => Promise<unknown>]> = {
  add: [5, (b) => b.editing(() => pressAndInsert(b.playground, "ControlOrMeta+End", b.fresh()), true)],
  "change an option": [1, (b) => b.editing(() => b.playground.setOption("Strict", !b.tab.strict), true)],
  "type over": [3, (b) => b.editing(() => pressAndInsert(b.playground, "ControlOrMeta+a", b.fresh()))],
  "type one letter over": [1, (b) => b.editing(() => b.playground.typeOver("x"))],
  clear: [1, (b) => b.editing(() => b.playground.editor.clear())],
  paste: [2, (b, choice) => b.editing(() => b.playground.paste(model(choice)))],
  undo: [6, (b) => b.travelling("ControlOrMeta+z")],
  redo: [2, (b) => b.travelling("ControlOrMeta+Shift+Z")],
  "open a file": [2, (b, choice) => b.opening(() => b.playground.openFile(model(choice)), model(choice))],
  "open a link": [2, (b, choice) => b.opening(() => b.playground.open(model(choice)), model(choice))],
  "open a new model": [1, (b) => b.opening(() => b.playground.chooseFromFileMenu("New model"), "")],
  "open a draft": [3, (b, choice) => showSavedWork(b.playground).then(() => chooseFrom(b, b.draftRows(), choice))],
  restore: [2, async (b, choice) => chooseFrom(b, await showVersions(b.playground), choice)],
  "take an offer": [2, (b) => chooseFrom(b, b.playground.notice.getByRole("button", { name: /back|newer/ }), 0)],
  "delete a draft": [1, (b, choice) => b.deleteDraft(choice)],
  reload: [2, (b) => b.opening(() => b.playground.page.reload())],
  "go to the other tab": [3, (b) => b.otherTab()],
  "close the tab": [1, (b) => b.closeTab()],
};

const step = fc.tuple(
  fc.oneof(...Object.entries(STEPS).map(([name, [weight]]) => ({ weight, arbitrary: fc.constant(name) }))),
  fc.nat(5),
);

test("no sequence of edits, openings, undos, reloads and tabs loses what was called saved", async ({
  playground,
  context,
}) => {
  test.setTimeout(Math.max(600_000, SEQUENCES * 60_000));
  // This page has no playground, and serves only to empty storage between sequences.
  await playground.page.goto("icon.svg");
  const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 30, size: "max" }), async (steps) => {
    const browser = new Browser(context);
    try {
      await browser.addTab(MODELS[0]);
      for (const [name, choice] of steps) {
        await STEPS[name][1](browser, choice);
        await browser.check();
      }
      await browser.checkDialog();
    } finally {
      for (const page of context.pages()) if (page !== playground.page) await page.close();
      await playground.page.evaluate(() => localStorage.clear());
    }
  });
  await fc.assert(property, { numRuns: SEQUENCES, seed: SEED, includeErrorInReport: true });
});
