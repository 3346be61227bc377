import { type ReactNode, useState } from "react";
import { Icon, Link } from "../../_ui/mod.ts";
import { useFrameTexts } from "./frame_texts.ts";
import { MenuBadge } from "./menu_badge.tsx";
import type { PageComponents, PageInfo } from "./pages.tsx";
import { browserStorage } from "./storage.ts";

/** From the top, each with the order below which a page that names no group joins it. */
const GROUPS = { main: 30, desk: 100, people: 200, system: Infinity };

const groupOf = ({ group, order }: PageInfo) => group ?? Object.entries(GROUPS).find(([, end]) => order! < end)?.[0];

/** The sidebar's links. A folded group keeps its present page in view, and its badges running. */
export function MenuGroups(
  { menu, components, section }: { menu: PageInfo[]; components: PageComponents; section?: PageInfo },
): ReactNode {
  const t = useFrameTexts();
  const [folded, setFolded] = useState(() => browserStorage.get("folded")?.split(" ") ?? []);
  function toggle(name: string): void {
    const next = folded.includes(name) ? folded.filter((other) => other !== name) : [...folded, name];
    browserStorage.set("folded", next.join(" "));
    setFolded(next);
  }
  return Object.keys(GROUPS).map((name) => {
    const pages = menu.filter((page) => groupOf(page) === name);
    return pages.length > 0 && (
      <div key={name} className="menu-group">
        {name !== "main" && (
          <button type="button" aria-expanded={!folded.includes(name)} onClick={() => toggle(name)}>
            {t(`group-${name}`)}
            <Icon name={folded.includes(name) ? "next" : "down"} size={13} />
          </button>
        )}
        {pages.map((page) => (
          <Link key={page.id} href={page.path} aria-current={page === section ? "page" : undefined}>
            <Icon name={page.icon!} size={16} />
            {page.title}
            <MenuBadge page={page} components={components} />
          </Link>
        ))}
      </div>
    );
  });
}
