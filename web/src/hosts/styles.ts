// The styles, as sheets that a document and any number of shadow roots can share.

import first from "./styles.css?inline";

const sheet = new CSSStyleSheet();
sheet.replaceSync(first);
/** Empty until the program's second script has arrived. */
const laterSheet = new CSSStyleSheet();

export function adoptStyles(root: Document | ShadowRoot): void {
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet, laterSheet];
}

export function addStyles(text: string): void {
  laterSheet.replaceSync(text);
}
