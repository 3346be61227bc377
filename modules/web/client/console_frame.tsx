import { type ReactNode, useState } from "react";
import { Avatar, Button, Icon, Link, Shortcut, useSession } from "../../_ui/mod.ts";
import { useFrameTexts } from "./frame_texts.ts";
import { MenuGroups } from "./menu_groups.tsx";
import type { PageComponents, PageInfo } from "./pages.tsx";
import { usePalette } from "./palette.tsx";
import { Preferences } from "./preferences.tsx";
import { usePulse } from "./pulse.ts";
import { useShellTexts } from "./texts.ts";

/** The sidebar, which on a phone folds into a bar with a menu button. */
export default function ConsoleFrame(
  { pages, menu, components, section, hasMiniApp, signOut, children }: {
    pages: PageInfo[];
    menu: PageInfo[];
    components: PageComponents;
    section?: PageInfo;
    hasMiniApp: boolean;
    signOut?(): void;
    children: ReactNode;
  },
): ReactNode {
  const t = useShellTexts();
  const { me } = useSession();
  const [open, setOpen] = useState(false);
  const frameText = useFrameTexts();
  const { openPalette, showShortcuts, sheet } = usePalette(pages);
  usePulse();
  return (
    <div className="console">
      <aside className={open ? "sidebar open" : "sidebar"}>
        <button type="button" className="skip button" onClick={() => document.querySelector("main")?.focus()}>
          {t("skip")}
        </button>
        <div className="brand">
          <span className="brand-mark">
            <Icon name="chat" />
          </span>
          <strong className="grow truncate">{me.brand.name}</strong>
          <Button
            tone="ghost"
            icon="search"
            label={frameText("palette")}
            onClick={() => (setOpen(false), openPalette())}
          />
          <Button
            tone="ghost"
            icon={open ? "close" : "menu"}
            label={t("open-menu")}
            aria-expanded={open}
            onClick={() => setOpen(!open)}
          />
        </div>
        <button type="button" className="palette-button" onClick={openPalette}>
          <Icon name="search" size={16} />
          <span className="grow truncate">{frameText("palette-button")}</span>
          <Shortcut keys="mod+k" />
        </button>
        <nav aria-label={t("navigation")} onClick={({ target }) => (target as Element).closest("a") && setOpen(false)}>
          <MenuGroups {...{ menu, components, section }} />
          {hasMiniApp && (
            <Link href="/" className="starts-group">
              <Icon name="back" size={16} />
              {t("mini-app")}
            </Link>
          )}
        </nav>
        <div className="viewer row tight">
          <Avatar id={me.id} name={me.name} />
          <span className="grow">
            <span className="block truncate">{me.name}</span>
            <span className="muted small block truncate">{t(`role-${me.role}`)}</span>
          </span>
          <Preferences showShortcuts={showShortcuts} />
          {signOut && <Button small tone="ghost" icon="sign-out" label={t("sign-out")} onClick={signOut} />}
        </div>
      </aside>
      <main tabIndex={-1}>{children}</main>
      {sheet}
    </div>
  );
}
