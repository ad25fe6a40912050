// Completes Vite's output into the site: the iframe's page, the element's loader, the packed engine and the service
// worker. Every script is a classic one, since a module on another origin needs a header that a static host may lack.

import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build, type Plugin, type Rolldown } from "vite";

export const PROGRAM = "playground.js";

function hash(...contents: (string | Buffer)[]): string {
  const digest = createHash("sha256");
  for (const content of contents) digest.update(content);
  return digest.digest("hex").slice(0, 12);
}

function substitute(text: string, placeholder: string | RegExp, value: string): string {
  const result = text.replace(placeholder, () => value);
  if (result === text) throw new Error(`the build's output lacks ${placeholder}`);
  return result;
}

async function script(input: string, define: Record<string, string> = {}): Promise<string> {
  const result = await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    define,
    build: { write: false, modulePreload: false, rolldownOptions: { input, output: { format: "iife" } } },
  });
  return (result as Rolldown.RolldownOutput).output[0].code;
}

async function complete(root: string, folder: string): Promise<void> {
  const bytes = (name: string): Buffer => readFileSync(resolve(folder, name));
  const text = (name: string): string => bytes(name).toString();
  const write = (name: string, content: string): void => writeFileSync(resolve(folder, name), content);
  const assets = readdirSync(resolve(folder, "assets")).map((name) => `assets/${name}`);
  const asset = (pattern: RegExp): string => {
    const found = assets.find((name) => pattern.test(name));
    if (!found) throw new Error(`the build's output lacks ${pattern}`);
    return found;
  };

  const engine = JSON.stringify({
    worker: text(asset(/worker-.*js$/)),
    wasm: bytes(asset(/wasm$/)).toString("base64"),
  });
  const packed = `assets/engine-${hash(engine)}.js`;
  write(packed, `document.currentScript.answer = ${engine};\n`);
  // The npm package's element needs it under a fixed name.
  cpSync(resolve(folder, packed), resolve(root, "lib/engine.js"));
  write(PROGRAM, substitute(text(PROGRAM), "PACKED_ENGINE_ADDRESS", packed));

  // The hash is in the query, so that a loader from before a release still finds a program.
  const program = `${PROGRAM}?v=${hash(bytes(PROGRAM))}`;
  const page = text("index.html");
  const tag = /<script type="module"[^>]*>/;
  const themeScript = await script(resolve(root, "src/styles/first-paint.ts"));
  const theme = `assets/theme-${hash(themeScript)}.js`;
  write(theme, themeScript);
  write("index.html", substitute(page, tag, `<script defer src="./${program}"></script><script src="./${theme}">`));
  write("embed.html", substitute(page, tag, `<script defer src="./${program}" data-mode="frame">`));
  write("embed.js", substitute(await script(resolve(root, "src/embed/loader.ts")), "PLAYGROUND_ADDRESS", program));

  const pages = readdirSync(folder).filter((name) => !["assets", PROGRAM].includes(name));
  const release = { id: hash(...pages.map(bytes)), pages, assets: [program, theme, ...assets] };
  write(
    "service-worker.js",
    await script(resolve(root, "src/offline/service-worker.ts"), { RELEASE: JSON.stringify(release) }),
  );
}

export function site(): Plugin {
  return {
    name: "site",
    apply: "build",
    async writeBundle() {
      const { root, build } = this.environment.config;
      await complete(root, resolve(root, build.outDir));
    },
  };
}
