// The Saved work dialog as a user meets it, and the storage behind it.

import type { Locator, Page } from "@playwright/test";
import type { PlaygroundPage } from "./playground";

export async function showSavedWork(playground: PlaygroundPage): Promise<Locator> {
  await playground.chooseFromFileMenu("Saved work…");
  const dialog = playground.page.getByRole("dialog");
  await dialog.waitFor();
  return dialog;
}

export async function savedTitles(playground: PlaygroundPage): Promise<string[]> {
  const titles = await (await showSavedWork(playground)).locator("strong").allTextContents();
  await playground.page.keyboard.press("Escape");
  return titles.sort();
}

export async function openDraft(playground: PlaygroundPage, title: string): Promise<void> {
  await (await showSavedWork(playground)).getByRole("button", { name: new RegExp(`^${title} `) }).click();
}

export async function deleteDraft(playground: PlaygroundPage, title: string): Promise<void> {
  await showSavedWork(playground);
  playground.page.once("dialog", (question) => question.accept());
  await playground.button(`Delete ${title}`).click();
  await playground.page.keyboard.press("Escape");
}

/** Leaves the dialog open, with every draft's versions in view, and gives their Restore buttons. */
export async function showVersions(playground: PlaygroundPage): Promise<Locator> {
  const dialog = await showSavedWork(playground);
  for (const folder of await dialog.getByText(/^\d+ earlier versions?$/).all()) await folder.click();
  return dialog.getByRole("button", { name: /^Restore / });
}

/** Restores the newest version with that title. */
export async function restore(playground: PlaygroundPage, title: string): Promise<void> {
  const named = playground.page.getByRole("button", { name: `Restore ${title} of` });
  await (await showVersions(playground)).and(named).first().click();
}

export interface Stored {
  key: string;
  source: string;
  options: { strict: boolean };
  saved: number;
}

/** Newest first. */
export function stored(page: Page, kind: "draft" | "version"): Promise<Stored[]> {
  return page.evaluate(
    (prefix) =>
      Object.entries(localStorage)
        .filter(([key]) => key.startsWith(prefix))
        .map(([key, value]) => ({ ...JSON.parse(value), key }))
        .sort((one, other) => other.saved - one.saved),
    `ispl-playground.${kind}.`,
  );
}

/** Takes up all the room that is left, as another page of the same host might. */
export function fillStorage(page: Page): Promise<void> {
  return page.evaluate(() => {
    let filler = localStorage.getItem("filler") ?? "";
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem("filler", filler + "x".repeat(size));
        filler += "x".repeat(size);
      } catch {}
    }
  });
}
