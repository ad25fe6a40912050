// The examples that come in several sizes, by the name of their file.

import { diningCryptographers } from "./dining-cryptographers";
import { muddyChildren } from "./muddy-children";
import { prisoners } from "./prisoners";

export interface Family {
  /** What the size counts. */
  noun: string;
  sizes: number[];
  /** The size of the model in examples/, which is shown in place of a generated one. */
  written: number;
  generate(size: number): string;
}

export const FAMILIES: Record<string, Family> = {
  "muddy-children": { noun: "children", sizes: [3, 4, 5, 6, 8, 12], written: 3, generate: muddyChildren },
  prisoners: { noun: "prisoners", sizes: [3, 4, 5, 6], written: 3, generate: prisoners },
  "dining-cryptographers": { noun: "diners", sizes: [3, 4, 5, 6, 8, 12], written: 3, generate: diningCryptographers },
};
