import type { WebPage } from "../../bot/mod.ts";

const source = (name: string) => new URL(`./pages/${name}.tsx`, import.meta.url);

/** The customer's pages. */
export const miniPages: WebPage[] = [
  { name: "home", path: "/", title: "Home", source: source("mini/home"), menu: { icon: "home", order: 10 } },
  { name: "new", path: "/new", title: "New", source: source("mini/new"), menu: { icon: "plus", order: 20 } },
  {
    name: "own_tickets",
    path: "/tickets",
    title: "Tickets",
    source: source("mini/tickets"),
    menu: { icon: "chat", order: 30 },
  },
  { name: "own_ticket", path: "/tickets/:id", title: "Ticket", source: source("mini/ticket") },
];
