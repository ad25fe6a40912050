// The one script behind the page, the element, the iframe and the downloaded file. Its tag says which to be.

import { mountFrame } from "./embed/frame";
import { type MountElement, mountElement } from "./embed/inline";
import { type PackedEngine, usePackedEngine } from "./engine/files";
import { type Answering, loadScript } from "./load-script";
import { Page } from "./page/page";

// The development server loads this as a module, which has no tag to ask.
const script = document.currentScript as Answering<MountElement> | null;
const { mode, site: namedSite, work, engine } = script?.dataset ?? {};
const site = namedSite ?? new URL("./", script?.src ?? location.href).href;

if (mode === "file") {
  usePackedEngine(async () => JSON.parse(document.getElementById("engine")?.textContent ?? ""));
} else if (engine) {
  usePackedEngine(() => loadScript<PackedEngine>(new URL(engine), {}));
} else if (script && new URL(site).origin !== self.origin) {
  // Written in by the build, which alone knows the name.
  usePackedEngine(() => loadScript<PackedEngine>(new URL("PACKED_ENGINE_ADDRESS", site), {}));
}

if (script && mode === "element") script.answer = (host, root) => mountElement(host, root, site);
else if (mode === "file" || mode === "frame") mountFrame(site, work);
else new Page(site, script?.src ?? "").start();
