import { Component, type ComponentType, lazy, type ReactNode, Suspense } from "react";
import { matchRoute, Redirect, Route, Switch, useRouter } from "wouter";
import { Button, Empty, Loading, type PageProps } from "../../_ui/mod.ts";
import { useShellTexts } from "./texts.ts";

/** An item of `GET /pages`. */
export interface PageInfo {
  id: string;
  path: string;
  title: string;
  icon: string | null;
  order: number | null;
  group?: string;
}

export type PageLoaders = Record<string, () => Promise<{ default: ComponentType<PageProps> }>>;
export type PageComponents = Map<string, ComponentType<PageProps>>;

export function lazyPages(loaders: PageLoaders): PageComponents {
  // The loaders of one file read the same, and share a component.
  const byFile = new Map(Object.values(loaders).map((load) => [`${load}`, lazy(load)]));
  return new Map(Object.entries(loaders).map(([id, load]) => [id, byFile.get(`${load}`)!]));
}

export const isConsole = (path: string) => /^\/admin(\/|$)/.test(path);

export function menuOf(pages: PageInfo[]): PageInfo[] {
  return pages.filter(({ icon }) => icon !== null).toSorted((a, b) => a.order! - b.order!);
}

/** The menu entry that a path belongs to: the one with the longest path that leads it. */
export function sectionOf(menu: PageInfo[], path: string): PageInfo | undefined {
  return menu.filter((page) => path === page.path || path.startsWith(`${page.path}/`))
    .toSorted((a, b) => b.path.length - a.path.length)[0];
}

/** One module's broken page leaves the rest of the app working. */
export class Boundary extends Component<{ fallback: ReactNode; children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };
  static getDerivedStateFromError() {
    return { failed: true };
  }
  override render(): ReactNode {
    return this.state.failed ? this.props.fallback : this.props.children;
  }
}

/** The page at the present address. `home` is the face's root, which falls to its first page if it has none. */
export function CurrentPage(
  { pages, components, home, path }: { pages: PageInfo[]; components: PageComponents; home: string; path: string },
): ReactNode {
  const t = useShellTexts();
  const [first] = menuOf(pages);
  const crashed = (
    <Empty icon="alert" title={t("crashed-title")} text={t("crashed-text")}>
      <Button onClick={() => location.reload()}>{t("reload")}</Button>
    </Empty>
  );
  const fixedFirst = pages.toSorted((a, b) => Number(a.path.includes(":")) - Number(b.path.includes(":")));
  const { parser } = useRouter();
  const page = fixedFirst.find((page) => matchRoute(parser, page.path, path)[0]);
  const component = page && components.get(page.id);
  // A file that draws several pages keeps its state between them. Any other starts afresh at each address.
  const [shared, another] = pages.filter(({ id }) => component && components.get(id) === component);
  return (
    <Boundary key={another ? shared!.id : path} fallback={crashed}>
      <Suspense fallback={<Loading />}>
        <Switch>
          {page && <Route path={page.path} component={component} />}
          <Route path="/admin/tickets/:id?">
            {({ id }) => <Redirect to={`/admin/inbox${id ? `/${id}` : ""}${location.search}`} replace />}
          </Route>
          <Route path={home}>
            {first
              ? <Redirect to={first.path} replace />
              : <Empty icon="lock" title={t("no-access-title")} text={t("no-access-text")} />}
          </Route>
          <Route>
            <Empty icon="search" title={t("not-found-title")} text={t("not-found-text")}>
              <Button href={first ? home : "/"}>{t("go-home")}</Button>
            </Empty>
          </Route>
        </Switch>
      </Suspense>
    </Boundary>
  );
}
