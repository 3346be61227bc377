import { type ReactNode, Suspense } from "react";
import { Boundary, type PageComponents, type PageInfo } from "./pages.tsx";

/** The component that a module has put in a page's menu entry, if any. */
export function MenuBadge({ page, components }: { page: PageInfo; components: PageComponents }): ReactNode {
  const Badge = components.get(`${page.id}/badge`);
  return Badge && (
    <span className="menu-badge">
      <Boundary fallback={null}>
        <Suspense>
          <Badge params={{}} />
        </Suspense>
      </Boundary>
    </span>
  );
}
