// A script of its own, small enough to hold up the first paint, so that the wrong theme never flashes.

import { recallTheme } from "./chosen-theme";

recallTheme();
