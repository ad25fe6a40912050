// The layout of src/, without a browser: each folder imports only from those after it.

import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "@playwright/test";

const LAYERS = ["main.ts", "hosts", "playground", "editor", "viewer", "gallery", "work", "engine", "ui"];
const SOURCE = new URL("../src/", import.meta.url);

function importsOf(file: string): string[] {
  const text = readFileSync(new URL(file, SOURCE), "utf8");
  return [...text.matchAll(/(?:from|import) ?\(?"(\.[^"]*)"/g)].map(([, path]) =>
    posix.join(posix.dirname(file), path),
  );
}

test("src holds the layers and nothing else", () => {
  expect(readdirSync(SOURCE).sort()).toEqual(LAYERS.toSorted());
});

test("imports go one way, and reach the viewer only by its index", () => {
  const layer = (path: string): number => LAYERS.indexOf(path.split("/")[0]);
  const files = readdirSync(SOURCE, { recursive: true, encoding: "utf8" }).filter((file) => /\.(tsx?|css)$/.test(file));
  const wrong = files.flatMap((file) =>
    importsOf(file)
      .filter((target) => !target.startsWith("../"))
      .filter((target) => layer(target) < layer(file) || (target.startsWith("viewer/") && !file.startsWith("viewer/")))
      .map((target) => `${file} imports ${target}`),
  );
  expect(wrong).toEqual([]);
});
