// The viewer's public face: all that the rest of the page may import.

import controls from "./styles/controls.css?inline";
import frame from "./styles/frame.css?inline";
import picture from "./styles/picture.css?inline";

export type { LineRange, Subject, ViewerProps } from "./store";
export { Viewer } from "./viewer";

/** As text, since the page also runs inside a shadow root. */
export const viewerStyles: string = frame + controls + picture;
