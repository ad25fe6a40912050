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

/** Until this is first done, the page follows the system. Where storage is full or off, it lasts for this visit. */
export function flipTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const theme = (document.documentElement.dataset.theme ?? system) === "dark" ? "light" : "dark";
  show(theme);
  try {
    localStorage.setItem(KEY, theme);
  } catch {}
}
