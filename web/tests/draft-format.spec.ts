// The stored form of saved work, without a browser. The fixture is frozen: drafts like it must open for ever.

import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { Drafts } from "../src/work/drafts";

const FROZEN = readFileSync(new URL("fixtures/draft-1.txt", import.meta.url), "utf8");

test("a draft of version 1 opens, and entries that are damaged or newer are passed over", () => {
  const entries: Record<string, string> = {
    "ispl-playground.draft.1": FROZEN,
    "ispl-playground.draft.2": FROZEN.slice(0, 100),
    "ispl-playground.draft.3": FROZEN.replace('"version":1', '"version":2'),
    "another-site": FROZEN,
  };
  const value = { ...entries, getItem: (key: string) => entries[key] ?? null };
  Object.defineProperty(globalThis, "localStorage", { value, configurable: true });
  const drafts = new Drafts().list();
  Reflect.deleteProperty(globalThis, "localStorage");
  expect(drafts).toMatchObject([{ key: "ispl-playground.draft.1", work: { options: { atlk: 2 }, formula: "EX won" } }]);
  expect(drafts[0]?.work.source).toContain("A guess, by Zoë");
});
