// Flips between light and dark for this visit. Until it is pressed, the page follows the system.

import { icon } from "../components/icons";
import { button } from "../dom";

const LABEL = "Switch between light and dark";

function flip(): void {
  const { dataset } = document.documentElement;
  const current = dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  dataset.theme = current === "dark" ? "light" : "dark";
}

export function themeSwitch(): HTMLButtonElement {
  return button({ class: "control quiet theme-switch", "aria-label": LABEL, title: LABEL }, flip, icon("contrast"));
}
