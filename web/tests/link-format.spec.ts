// The stored form of a link, without a browser. The fixture is frozen: links like it exist, and must open for ever.

import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import fc from "fast-check";
import { pack, unpack } from "../src/work/packing";
import { plainWork, Unreadable } from "../src/work/work";
import { linkOf } from "./support/link";

const FROZEN = readFileSync(new URL("fixtures/link-1.txt", import.meta.url), "utf8").trim();

test("a link of version 1 opens, also with punctuation after it", async () => {
  for (const link of [FROZEN, `${FROZEN}).`]) {
    const { work, warning } = await unpack(link);
    expect(work).toMatchObject({ options: { atlk: 2 }, formula: "EX won", view: { tab: "model" } });
    expect(work.source).toMatch(/^-- A guess, by Zoë\n.*end Formulae\n$/s);
    expect(warning).toBeUndefined();
  }
});

test("work comes back as it was packed", async () => {
  const work = {
    ...plainWork("-- 😀 \u0000 <&>\n"),
    options: { strict: true, atlk: 0, uniform: true, uniform_group: "g" },
  } as const;
  expect((await unpack(await pack(work))).work).toEqual(work);
});

test("a link cut off or altered anywhere is refused", async () => {
  for (let length = "share=".length; length < FROZEN.length; length++) {
    await expect(unpack(FROZEN.slice(0, length))).rejects.toThrow("cut short");
  }
  const middle = Math.floor(FROZEN.length / 2);
  const altered = FROZEN.slice(0, middle) + (FROZEN[middle] === "A" ? "B" : "A") + FROZEN.slice(middle + 1);
  await expect(unpack(altered)).rejects.toThrow("cannot be read");
  await expect(unpack(linkOf({ source: 7 }))).rejects.toThrow("cannot be read");
});

test("later additions are tolerated, and options that are ignored are named", async () => {
  const { work, warning } = await unpack(
    linkOf({ source: "x", later: 1, options: { strict: true, engine: "z", atlk: 9 } }),
  );
  expect(work.options).toEqual({ strict: true, atlk: 1, uniform: false });
  expect(warning).toContain("engine, atlk");
  await expect(unpack(FROZEN.replace("=1.", "=2."))).rejects.toThrow("newer release");
});

test("a short link that inflates past the bound is refused", async () => {
  await expect(unpack(linkOf({ source: " ".repeat(9 * 2 ** 20) }))).rejects.toThrow("larger than 8 MiB");
});

test("any work survives packing", async () => {
  const options = fc.record({ strict: fc.boolean(), atlk: fc.constantFrom(0, 1, 2), uniform: fc.boolean() });
  const text = fc.string({ unit: "binary" });
  const work = fc.record({ source: text, options, formula: fc.option(text), view: fc.dictionary(fc.string(), text) });
  await fc.assert(
    fc.asyncProperty(work, async (given) => {
      expect(JSON.stringify((await unpack(await pack(given))).work)).toBe(JSON.stringify(given));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("any fragment gives well-formed work, or a message for the user", async () => {
  const field = fc.oneof(fc.jsonValue(), fc.string());
  const options = fc.dictionary(
    fc.constantFrom("strict", "atlk", "uniform", "uniform_group", "abstraction", "__proto__"),
    field,
  );
  const fragments = fc.oneof(
    fc.string().map((text) => `share=${text}`),
    fc.uint8Array().map((bytes) => `share=1.${Buffer.from(bytes).toString("base64url")}`),
    fc.uint8Array().map((bytes) => `share=1.${deflateSync(bytes).toString("base64url")}`),
    fc.jsonValue().map(linkOf),
    fc.record({ source: field, options: fc.oneof(field, options), formula: field, view: field }).map(linkOf),
    fc.tuple(fc.nat(FROZEN.length), fc.string()).map(([at, text]) => FROZEN.slice(0, at) + text + FROZEN.slice(at + 1)),
  );
  await fc.assert(
    fc.asyncProperty(fragments, async (fragment) => {
      const outcome = await unpack(fragment).catch((error) => error);
      if (outcome instanceof Unreadable) return;
      const { source, options, formula } = outcome.work;
      expect([typeof source, typeof options.strict, typeof (formula ?? "")]).toEqual(["string", "boolean", "string"]);
      expect([0, 1, 2]).toContain(options.atlk);
    }),
    { seed: 1, numRuns: 3_000 },
  );
});
