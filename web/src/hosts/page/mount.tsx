// Ties the page to the browser tab: its address, its storage, its files and its keyboard.

import { effect } from "@preact/signals";
import { render } from "preact";
import { checkerFiles, ownFile } from "../../engine/files";
import { listenForShortcut } from "../../playground/run-controls";
import { saveAtSize } from "../../playground/store/saving";
import { isLink } from "../../work/link";
import { extras } from "../load-extras";
import { adoptStyles } from "../styles";
import { followTheme } from "./chosen-theme";
import { type Addresses, Page } from "./page";
import { chooseFile, PageView } from "./page-view";

function onKey({ store }: Page, event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey || !["s", "o"].includes(event.key)) return;
  event.preventDefault();
  if (event.key === "s") void saveAtSize(store);
  else chooseFile();
}

/** A browser that refuses still runs the page, online. */
async function keepRelease({ site, program, extras }: Addresses): Promise<void> {
  // For "Download as one HTML file".
  for (const address of [program, extras]) ownFile(address).catch(() => {});
  checkerFiles.fetch().catch(() => {});
  try {
    await navigator.serviceWorker.register(new URL("service-worker.js", site));
  } catch {}
}

export function mountPage(addresses: Addresses): void {
  followTheme();
  adoptStyles(document);
  const page = new Page(addresses);
  page.start();
  render(<PageView page={page} />, document.body.appendChild(document.createElement("div")));
  listenForShortcut(page.store, window);
  addEventListener("hashchange", () => isLink(location.hash) && page.followLink());
  addEventListener("keydown", (event) => onKey(page, event));
  addEventListener("storage", () => page.catchUp());
  // A page that the Back button revives has heard nothing meanwhile.
  addEventListener("pageshow", () => page.catchUp());
  addEventListener("pagehide", () => page.settle());
  addEventListener("beforeunload", (event) => {
    if (page.atRisk) event.preventDefault();
  });
  // Only once the whole program is there, so that nothing competes with the first verdict.
  effect(() => {
    if (import.meta.env.PROD && extras.content) void keepRelease(addresses);
  });
}
