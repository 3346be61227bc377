import { escapeHtml, type Module, type Translate } from "../../bot/mod.ts";

/** Imports a Fluent file, by language. */
export type LocaleFiles = Record<string, () => Promise<{ default: string }>>;

const shared: LocaleFiles = {
  en: () => import("./locales/en.ftl", { with: { type: "text" } }),
  ru: () => import("./locales/ru.ftl", { with: { type: "text" } }),
};

/** A game's own texts after those that all games share. */
export function withSharedTexts(own: LocaleFiles): Module["locales"] {
  return Object.fromEntries(
    Object.entries(own).map(([language, load]) => [language, async () => {
      const files = await Promise.all([shared[language]?.(), load()]);
      return { default: files.map((file) => file?.default ?? "").join("\n") };
    }]),
  );
}

/** For messages that are written as HTML: escapes their variables. */
export function htmlOf(t: Translate): Translate {
  return (key, args = {}) =>
    t(
      key,
      Object.fromEntries(
        Object.entries(args).map(([name, value]) => [name, typeof value === "string" ? escapeHtml(value) : value]),
      ),
    );
}
