// The one script behind the page, the element, the iframe and the downloaded file. Its tag says which to be.

import { checkerFiles, checkerFilesFor, languageFiles, type PackedEngine } from "./engine/files";
import { mountFrame } from "./hosts/embed/frame";
import { type MountElement, mountElement } from "./hosts/embed/inline";
import { extras, findExtras } from "./hosts/load-extras";
import { mountPage } from "./hosts/page/mount";
import type { Answering } from "./ui/load-script";

/** How long a first check may keep the rest of the program waiting, once the engine is there. */
const EXTRAS_DELAY_MS = 2_000;

// The development server loads this as a module, which has no tag to ask.
const script = document.currentScript as Answering<MountElement> | null;
const { mode, site: namedSite, work, engine, language, extras: namedExtras } = script?.dataset ?? {};
const site = namedSite ?? new URL("./", script?.src ?? location.href).href;

// The addresses in capitals are written in by the build, which alone knows the names.
if (mode === "file") {
  const packed = (): PackedEngine => JSON.parse(document.getElementById("engine")?.textContent ?? "");
  checkerFiles.usePacked(async () => packed().checker);
  languageFiles.usePacked(async () => packed().language);
} else if (engine && language) {
  checkerFiles.useScript(new URL(engine));
  languageFiles.useScript(new URL(language));
} else if (script && new URL(site).origin !== self.origin) {
  checkerFiles.useScript(new URL("PACKED_ENGINE_ADDRESS", site));
  languageFiles.useScript(new URL("PACKED_LANGUAGE_ADDRESS", site));
}
const extrasAddress = namedExtras ?? (site ? new URL("EXTRAS_ADDRESS", site).href : "");
if (script) findExtras(mode === "file" ? document.getElementById("extras") : new URL(extrasAddress));

// The next release removes this one's files, so they are fetched before they are needed. Whoever needs one that did
// not arrive asks again, and reports the failure.
void checkerFilesFor(false)
  .load()
  .catch(() => {})
  .then(() => setTimeout(() => extras.prefetch(), EXTRAS_DELAY_MS));

if (script && mode === "element") script.answer = (host, root) => mountElement(host, root, site);
else if (mode === "file" || mode === "frame") mountFrame(site, work);
else mountPage({ site, program: script?.src ?? "", extras: extrasAddress });
