import { browserStorage } from "./storage.ts";

export const THEMES = ["system", "light", "dark"] as const;
export type Theme = typeof THEMES[number];

export const chosenTheme = (): Theme => THEMES.find((theme) => theme === browserStorage.get("theme")) ?? "system";

export function chooseTheme(theme: Theme): void {
  browserStorage.set("theme", theme === "system" ? undefined : theme);
  document.documentElement.dataset.theme = theme;
}

/** Applies the remembered theme, now and whenever another tab changes it. */
export function followTheme(): void {
  const apply = () => document.documentElement.dataset.theme = chosenTheme();
  apply();
  addEventListener("storage", apply);
}
