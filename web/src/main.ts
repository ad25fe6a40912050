// Ties a playground to the browser tab: its address, its keyboard and its closing.

import { exampleNamed } from "./examples";
import { readLink } from "./link";
import { Playground } from "./playground";
import { viewerStyles } from "./viewer";

const styles = new CSSStyleSheet();
styles.replaceSync(viewerStyles);
document.adoptedStyleSheets = [styles];

const playground = new Playground({ onExampleChosen: forgetLink });
document.body.append(playground.element);

function followLink(): void {
  const link = readLink(location.hash);
  if (link.kind === "model") playground.open(link.source);
  if (link.kind === "malformed") {
    playground.notice.warn(
      "The model in this link cannot be read, so it was not loaded. The link may have been cut short or altered.",
    );
  }
}

/** The address must not name a model that is no longer shown, or following that link again would do nothing. */
function forgetLink(): void {
  history.replaceState(null, "", location.pathname + location.search);
}

if (readLink(location.hash).kind !== "model") playground.open(exampleNamed("bit-transmission").source);
followLink();
addEventListener("hashchange", followLink);

addEventListener("beforeunload", (event) => {
  if (playground.holdsTypedWork) event.preventDefault();
});

addEventListener(
  "keydown",
  (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    playground.check();
  },
  // Before the editor, for which these keys insert a line.
  { capture: true },
);
