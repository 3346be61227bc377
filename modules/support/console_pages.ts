import type { WebPage } from "../../bot/mod.ts";

const page = (name: string, rest: Omit<WebPage, "name" | "source">): WebPage => ({
  name,
  source: new URL(`./pages/console/${name}.tsx`, import.meta.url),
  access: "moderator",
  ...rest,
});

export const consolePages: WebPage[] = [
  page("overview", { path: "/admin", title: "Overview", scope: "analytics:read", menu: { icon: "chart", order: 10 } }),
  page("inbox", { path: "/admin/inbox", title: "Inbox", scope: "tickets:read", menu: { icon: "inbox", order: 20 } }),
  page("inbox_ticket", { path: "/admin/inbox/:id", title: "Ticket", scope: "tickets:read" }),
  page("projects", {
    path: "/admin/projects",
    title: "Projects",
    scope: "projects:read",
    menu: { icon: "folder", order: 30 },
  }),
];
