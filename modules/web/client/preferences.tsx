import { type ReactNode, useState } from "react";
import { languageName, Menu, useAction, useCommands, useSession } from "../../_ui/mod.ts";
import { useFrameTexts } from "./frame_texts.ts";
import { chooseTheme, chosenTheme, THEMES } from "./theme.ts";

const THEME_ICONS = { system: "monitor", light: "sun", dark: "moon" };

/** The theme is this browser's. The language is the person's, so the bot's messages follow it too. */
export function Preferences({ showShortcuts }: { showShortcuts(): void }): ReactNode {
  const t = useFrameTexts();
  const { me, can } = useSession();
  const [theme, setTheme] = useState(chosenTheme);
  const speak = useAction((api, language: string) => api.patch("/me/settings", { language }));
  // Telegram's colours, where it gives them, are not ours to change.
  const themes = (document.documentElement.style.colorScheme ? [] : THEMES).map((name) => ({
    id: `theme-${name}`,
    label: t(`theme-${name}`),
    icon: THEME_ICONS[name],
    checked: name === theme,
    run: () => (chooseTheme(name), setTheme(name)),
  }));
  const languages = (can("restricted") && me.languages.length > 1 ? me.languages : []).map((tag, at) => ({
    id: `language-${tag}`,
    label: t("language-choice", { name: languageName(tag) }),
    name: languageName(tag),
    icon: "globe",
    checked: tag === me.language,
    separated: at === 0,
    run: () => speak.run(tag),
  }));
  useCommands([...themes, ...languages].map((choice) => !choice.checked && { ...choice, group: t("anywhere") }));
  return (
    <Menu
      small
      label={t("preferences")}
      icon={THEME_ICONS[theme]}
      items={[
        ...themes.map((choice) => ({ ...choice, onSelect: choice.run })),
        ...languages.map((choice) => ({ ...choice, label: choice.name, onSelect: choice.run })),
        { label: t("shortcuts"), icon: "keyboard", shortcut: "?", separated: true, onSelect: showShortcuts },
      ]}
    />
  );
}
