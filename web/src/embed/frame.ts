// An embed that has a document to itself: the iframe, or the downloaded file.

import { element } from "../dom";
import { isLink, readLink } from "../sharing/link";
import { Unreadable } from "../work";
import { readDisplay } from "./display";
import { Embed } from "./embed";

/** `stored` is a downloaded file's work, in the form of a link's fragment. */
export function mountFrame(site: string, stored: string | undefined): void {
  const query = new URLSearchParams(location.search);
  const embed = new Embed(
    document,
    site,
    readDisplay((name) => query.get(name)),
  );
  document.body.append(element("main", { class: "whole-window" }, embed.element));
  embed.playground.listenForShortcut(window);

  const show = (): void => {
    const hash = stored === undefined ? location.hash : `#${stored}`;
    const missing = new Unreadable("This frame's address names no model. It may have been cut short.");
    void embed.show(isLink(hash) ? readLink(hash) : Promise.reject(missing));
  };
  show();
  if (stored === undefined) addEventListener("hashchange", show);
}
