// Completes Vite's output into the site: the iframe's page, the element's loader, the packed workers and the service
// worker. Every script is a classic one, since a module on another origin needs a header that a static host may lack.

import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { resolve, sep } from "node:path";
import { build, type Plugin, type Rolldown } from "vite";
import { drawThumbnails } from "./thumbnails.ts";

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

// The program is two CommonJS chunks, each of which requires only the other. See src/hosts/load-extras.ts.
function asFirstScript(code: string): string {
  const link = "function linkExtras(define){const own={};define(own,()=>exports);require=()=>own}";
  return `(()=>{"use strict";const exports={};let require;${link}\n${code}\n})();\n`;
}

function asSecondScript(code: string): string {
  return `document.currentScript.answer=(exports,require)=>{"use strict";\n${code}\n};\n`;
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

  const chunks = assets.filter((name) => name.endsWith(".js") && !name.includes("worker-"));
  if (chunks.length !== 1) throw new Error(`the program must have one second script, not ${chunks.join(", ")}`);

  // The npm package's element needs these and the second script under fixed names.
  const pack = (name: string, worker: RegExp, wasm: RegExp): string => {
    const files = JSON.stringify({ worker: text(asset(worker)), wasm: bytes(asset(wasm)).toString("base64") });
    const address = `assets/${name}-${hash(files)}.js`;
    write(address, `document.currentScript.answer = ${files};\n`);
    cpSync(resolve(folder, address), resolve(root, `lib/${name}.js`));
    return address;
  };
  const extras = asset(/extras-.*js$/);
  write(extras, asSecondScript(text(extras)));
  cpSync(resolve(folder, extras), resolve(root, "lib/extras.js"));
  const addresses = {
    PACKED_ENGINE_ADDRESS: pack("engine", /\/worker-/, /ispl_wasm/),
    PACKED_LANGUAGE_ADDRESS: pack("language", /\/language-worker-/, /ispl_service/),
    EXTRAS_ADDRESS: extras,
  };
  let addressed = text(PROGRAM);
  for (const [placeholder, address] of Object.entries(addresses))
    addressed = substitute(addressed, placeholder, address);
  write(PROGRAM, asFirstScript(addressed));

  // The hash is in the query, so that a loader from before a release still finds a program.
  const program = `${PROGRAM}?v=${hash(bytes(PROGRAM))}`;
  const page = text("index.html");
  const tag = /<script type="module"[^>]*>/;
  const themeScript = await script(resolve(root, "src/hosts/page/first-paint.ts"));
  const theme = `assets/theme-${hash(themeScript)}.js`;
  write(theme, themeScript);
  write("index.html", substitute(page, tag, `<script defer src="./${program}"></script><script src="./${theme}">`));
  write("embed.html", substitute(page, tag, `<script defer src="./${program}" data-mode="frame">`));
  write(
    "embed.js",
    substitute(await script(resolve(root, "src/hosts/embed/loader.ts")), "PLAYGROUND_ADDRESS", program),
  );

  await drawThumbnails(root, resolve(folder, "thumbnails"));

  // All that has no hash in its address, such as the gallery's thumbnails.
  const pages = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => name.replaceAll(sep, "/"))
    .filter((name) => name !== PROGRAM && !name.startsWith("assets/") && statSync(resolve(folder, name)).isFile());
  const release = { id: hash(...pages.map(bytes)), pages, assets: [program, theme, ...assets] };
  write(
    "service-worker.js",
    await script(resolve(root, "src/hosts/offline/service-worker.ts"), { RELEASE: JSON.stringify(release) }),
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
