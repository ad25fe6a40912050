// The viewer's public face: all that the rest of the page may import.

import controls from "./styles/controls.css?inline";
import frame from "./styles/frame.css?inline";
import graph from "./styles/graph.css?inline";

export type { Queries, ViewerHost, ViewerTab, ViewState } from "./contract";
export { renderNotation, renderSentence } from "./text";
export { Viewer } from "./viewer";

/** As text, since the page also runs inside a shadow root. */
export const viewerStyles: string = frame + controls + graph;
