// The theme that the user chose for the page, remembered from visit to visit. Embeds neither read nor write it.

const KEY = "ispl-playground.theme";

function show(theme: string | null): void {
  if (theme !== "light" && theme !== "dark") return;
  document.documentElement.dataset.theme = theme;
  // This alone colours the window until the styles have arrived.
  document.querySelector('meta[name="color-scheme"]')?.setAttribute("content", theme);
}

/** Where storage is turned off, the page follows the system. */
export function recallTheme(): void {
  try {
    show(localStorage.getItem(KEY));
  } catch {}
}

/** Shows the chosen theme, now and whenever another tab chooses. */
export function followTheme(): void {
  recallTheme();
  addEventListener("storage", ({ key, newValue }) => key === KEY && show(newValue));
}

/** Where storage is full or turned off, the choice lasts for this visit. */
export function chooseTheme(theme: "light" | "dark"): void {
  show(theme);
  try {
    localStorage.setItem(KEY, theme);
  } catch {}
}
