// The styles, as one sheet that a document and any number of shadow roots can share.

import { viewerStyles } from "../viewer";
import own from "./index.css?inline";

const sheet = new CSSStyleSheet();
sheet.replaceSync(own + viewerStyles);

export function adoptStyles(root: Document | ShadowRoot): void {
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
