// Flips between light and dark. Until it is first pressed, the page follows the system.

import { icon } from "../components/icons";
import { button } from "../dom";
import { chooseTheme } from "../styles/chosen-theme";

const LABEL = "Switch between light and dark";

function flip(): void {
  const { dataset } = document.documentElement;
  const current = dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  chooseTheme(current === "dark" ? "light" : "dark");
}

export function themeSwitch(): HTMLButtonElement {
  return button({ class: "control quiet theme-switch", "aria-label": LABEL, title: LABEL }, flip, icon("contrast"));
}
