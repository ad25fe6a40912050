// The viewer's public face: all that the rest of the page may import.

import frame from "./styles/frame.css?inline";

export type { Queries, ViewerHost, ViewerTab, ViewState } from "./contract";
export { renderNotation, renderSentence } from "./text";
export { Viewer } from "./viewer";

/** As text, since the page also runs inside a shadow root. */
export const viewerStyles: string = frame;
