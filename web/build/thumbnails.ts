// Has the viewer draw a picture of each example, for the gallery.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { runnerImport } from "vite";
import type { Checker } from "../pkg/ispl_wasm";
import type { Queries } from "../src/engine/queries";

function queriesOf(checker: Checker): Queries {
  const query = (name: string): unknown => {
    const method: unknown = Reflect.get(checker, name);
    return typeof method === "function"
      ? async (...parameters: unknown[]) => method.apply(checker, parameters)
      : undefined;
  };
  return new Proxy({}, { get: (_, name) => query(String(name)) }) as Queries;
}

/** `root` is the folder web/. */
export async function drawThumbnails(root: string, folder: string): Promise<void> {
  // Loaded only now, so that what merely reads the configuration needs no built engine.
  const engine: typeof import("../pkg/ispl_wasm") = await import(pathToFileURL(resolve(root, "pkg/ispl_wasm.js")).href);
  engine.initSync({ module: readFileSync(resolve(root, "pkg/ispl_wasm_bg.wasm")) });
  const { module: viewer } = await runnerImport<typeof import("../src/viewer/thumbnail")>(
    resolve(root, "src/viewer/thumbnail.ts"),
  );
  const examples = resolve(root, "../examples");
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(examples).filter((file) => file.endsWith(".ispl"))) {
    const checker = new engine.Checker(readFileSync(resolve(examples, name), "utf8"), {}, () => {});
    const formulae = checker.explore().formulae.map(({ text }) => text);
    writeFileSync(resolve(folder, name.replace(/ispl$/, "svg")), await viewer.thumbnail(queriesOf(checker), formulae));
    checker.free();
  }
}
