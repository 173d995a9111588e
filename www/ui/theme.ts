/** Light or dark: the system's choice, until the user makes one. */

const KEY = "ringroute/1/theme";

function apply(theme: string | null): void {
  if (theme === "light" || theme === "dark") document.documentElement.dataset.theme = theme;
}

export function restoreTheme(): void {
  try {
    apply(localStorage.getItem(KEY));
  } catch {
    // Without storage the system's theme serves.
  }
}

export function switchTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const theme = (document.documentElement.dataset.theme ?? system) === "dark" ? "light" : "dark";
  apply(theme);
  try {
    localStorage.setItem(KEY, theme);
  } catch {
    // Without storage the choice lasts until the tab closes.
  }
}
