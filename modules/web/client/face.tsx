import { lazy, type ReactNode, Suspense, useEffect, useLayoutEffect } from "react";
import { Link, Redirect, useLocation } from "wouter";
import { Icon, Loading, useSession } from "../../_ui/mod.ts";
import { CurrentPage, isConsole, menuOf, type PageComponents, type PageInfo, sectionOf } from "./pages.tsx";
import { PageParts } from "./parts.tsx";
import type { Telegram } from "./telegram.ts";
import { useShellTexts } from "./texts.ts";

const ConsoleFrame = lazy(() => import("./console_frame.tsx"));

/** The Mini App or the console, by the address and by who is looking. */
export function Face(
  { pages, components, telegram, signOut }: {
    pages: PageInfo[];
    components: PageComponents;
    telegram?: Telegram;
    signOut?(): void;
  },
): ReactNode {
  const t = useShellTexts();
  const { me } = useSession();
  const [path, navigate] = useLocation();
  const inConsole = isConsole(path);
  const home = inConsole ? "/admin" : "/";
  const own = pages.filter((page) => isConsole(page.path) === inConsole);
  const hasOtherFace = own.length < pages.length;
  const menu = menuOf(own);
  const section = sectionOf(menu, path);
  // A face with no page at its root starts at its first, and going back from there must not return to it.
  const atStart = path === home || (path === menu[0]?.path && !own.some((page) => page.path === home));
  const outside = inConsole && hasOtherFace ? "/" : undefined;
  const parent = atStart ? outside : section && section.path !== path ? section.path : home;

  useEffect(() => {
    telegram?.setBack(parent === undefined ? undefined : () => navigate(parent));
  }, [parent]);
  // Before the paint, so that a page can then scroll itself.
  useLayoutEffect(() => void scrollTo(0, 0), [path]);

  // A key is for the console; the Mini App is a person's own.
  if (!inConsole && me.via === "key") return <Redirect to="/admin" replace />;
  const page = (
    <PageParts pages={pages} components={components}>
      <CurrentPage pages={own} components={components} home={home} path={path} />
    </PageParts>
  );
  if (inConsole && own.length + Number(me.via === "key") > 0) {
    const frame = { pages: own, menu, components, section, signOut, hasMiniApp: hasOtherFace && me.via !== "key" };
    return (
      <Suspense fallback={<Loading />}>
        <ConsoleFrame {...frame}>{page}</ConsoleFrame>
      </Suspense>
    );
  }
  // Someone who is refused the console keeps the Mini App's tabs, as a way back.
  const tabs = inConsole
    ? menuOf(pages)
    : hasOtherFace
    ? [...menu, { id: "console", path: "/admin", title: t("console"), icon: "console" }]
    : menu;
  return (
    <div className="mini">
      <main>{page}</main>
      {tabs.length > 0 && (
        <nav className="tab-bar" aria-label={t("navigation")}>
          {tabs.map(({ id, path, title, icon }) => (
            <Link key={id} href={path} aria-current={id === section?.id ? "page" : undefined}>
              <Icon name={icon!} size={22} />
              <span className="truncate">{title}</span>
            </Link>
          ))}
        </nav>
      )}
    </div>
  );
}
