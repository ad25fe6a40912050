// The program's second script: all that the first verdict does not need. Import from here only by `load-extras`.

import galleryStyles from "../gallery/gallery.css?inline";
import constantStyles from "../playground/styles/constants.css?inline";
import equilibriaStyles from "../playground/styles/equilibria.css?inline";
import roundStyles from "../playground/styles/rounds.css?inline";
import { viewerStyles } from "../viewer";
import dialogStyles from "./page/dialogs.css?inline";

export { course, exampleNamed, recognise } from "../gallery/examples";
export { Gallery } from "../gallery/gallery";
export * from "../playground/extras";
export { addArchived, readArchive } from "../work/archive";
export { SavedWork } from "./page/saved-work";
export { ShareDialog } from "./page/share-dialog";

export const styles: string =
  galleryStyles + constantStyles + equilibriaStyles + roundStyles + dialogStyles + viewerStyles;
