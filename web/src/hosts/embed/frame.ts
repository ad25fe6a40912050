// An embed that has a document to itself: the iframe, or the downloaded file.

import { listenForShortcut } from "../../playground/run-controls";
import { isLink, readLink } from "../../work/link";
import { Unreadable } from "../../work/work";
import { readDisplay } from "./display";
import { Embed } from "./embed";

/** `stored` is a downloaded file's work, in the form of a link's fragment. */
export function mountFrame(site: string, stored: string | undefined): void {
  const query = new URLSearchParams(location.search);
  const main = Object.assign(document.createElement("main"), { className: "whole-window" });
  const embed = new Embed(
    document,
    document.body.appendChild(main),
    site,
    readDisplay((name) => query.get(name)),
  );
  listenForShortcut(embed.store, window);

  const show = (): void => {
    const hash = stored === undefined ? location.hash : `#${stored}`;
    const missing = new Unreadable("This frame's address names no model. It may have been cut short.");
    void embed.show(isLink(hash) ? readLink(hash, location.search) : Promise.reject(missing));
  };
  show();
  if (stored === undefined) addEventListener("hashchange", show);
}
