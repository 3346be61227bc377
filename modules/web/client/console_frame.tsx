import { type ReactNode, useState } from "react";
import { Avatar, Button, Icon, Link, useSession } from "../../_ui/mod.ts";
import { MenuBadge } from "./menu_badge.tsx";
import type { PageComponents, PageInfo } from "./pages.tsx";
import { usePulse } from "./pulse.ts";
import { useShellTexts } from "./texts.ts";

/** Orders in the same hundred stand together. */
const groupOf = (page: PageInfo | undefined) => Math.floor((page?.order ?? 0) / 100);

/** The sidebar, which on a phone folds into a bar with a menu button. */
export default function ConsoleFrame(
  { menu, components, section, hasMiniApp, signOut, children }: {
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
            icon={open ? "close" : "menu"}
            label={t("open-menu")}
            aria-expanded={open}
            onClick={() => setOpen(!open)}
          />
        </div>
        <nav aria-label={t("navigation")} onClick={() => setOpen(false)}>
          {menu.map((page, at) => (
            <Link
              key={page.id}
              href={page.path}
              className={at > 0 && groupOf(page) !== groupOf(menu[at - 1]) ? "starts-group" : undefined}
              aria-current={page === section ? "page" : undefined}
            >
              <Icon name={page.icon!} />
              {page.title}
              <MenuBadge page={page} components={components} />
            </Link>
          ))}
          {hasMiniApp && (
            <Link href="/" className="starts-group">
              <Icon name="back" />
              {t("mini-app")}
            </Link>
          )}
        </nav>
        <div className="viewer row tight">
          <Avatar id={me.id} name={me.name} />
          <span className="grow">
            <span className="block truncate">{me.name}</span>
            <span className="muted small">{t(`role-${me.role}`)}</span>
          </span>
          {signOut && <Button tone="ghost" icon="sign-out" label={t("sign-out")} onClick={signOut} />}
        </div>
      </aside>
      <main tabIndex={-1}>{children}</main>
    </div>
  );
}
