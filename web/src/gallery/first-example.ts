// The example that a first visit opens on. It alone is in the program's first script.

import source from "../../../examples/muddy-children.ispl?raw";
import { titleOf } from "../work/work";

export const FIRST_EXAMPLE = { name: "muddy-children", title: titleOf(source), source };
