// The one script behind the page, the element, the iframe and the downloaded file. Its tag says which to be.

import { mountFrame } from "./embed/frame";
import { type MountElement, mountElement } from "./embed/inline";
import { engineFiles, ownFile, useEngineScript, usePackedEngine } from "./engine/files";
import type { Answering } from "./load-script";
import { Page } from "./page/page";
import { followTheme } from "./styles/chosen-theme";

// The development server loads this as a module, which has no tag to ask.
const script = document.currentScript as Answering<MountElement> | null;
const { mode, site: namedSite, work, engine } = script?.dataset ?? {};
const site = namedSite ?? new URL("./", script?.src ?? location.href).href;

if (mode === "file") {
  usePackedEngine(async () => JSON.parse(document.getElementById("engine")?.textContent ?? ""));
} else if (engine) {
  useEngineScript(new URL(engine));
} else if (script && new URL(site).origin !== self.origin) {
  // Written in by the build, which alone knows the name.
  useEngineScript(new URL("PACKED_ENGINE_ADDRESS", site));
}

// The next release removes this one's files, so they are fetched before they are needed. Whoever needs one that did
// not arrive asks again, and reports the failure.
const engineArrived = engineFiles().catch(() => {});

if (script && mode === "element") script.answer = (host, root) => mountElement(host, root, site);
else if (mode === "file" || mode === "frame") mountFrame(site, work);
else {
  followTheme();
  new Page(site, script?.src ?? "").start();
  // For "Download as one HTML file".
  if (script) engineArrived.then(() => ownFile(script.src)).catch(() => {});
}
