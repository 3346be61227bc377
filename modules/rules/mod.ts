import { defineModule, lazyExports, on, settingChanged } from "../../bot/mod.ts";
import { ticketEvents } from "../support/mod.ts";
import { ruleMatched } from "./events.ts";
import { sweepJob, waitJob } from "./jobs.ts";

const engine = lazyExports(() => import("./engine.ts"));
const runs = lazyExports(() => import("./runs.ts"));
const timers = lazyExports(() => import("./timers.ts"));

export default defineModule({
  name: "rules",
  requires: ["support"],
  locales: {
    en: () => import("./locales/en.ftl", { with: { type: "text" } }),
    ru: () => import("./locales/ru.ftl", { with: { type: "text" } }),
  },
  events: [
    ...Object.values(ticketEvents).map((type) =>
      on(type, (tx, event) => engine.hear(tx, type.name, event), { onDemand: true })
    ),
    on(ruleMatched, engine.runRule),
    on(settingChanged, timers.followCalendar),
  ],
  jobs: [{ ...waitJob, run: timers.goOff }, { ...sweepJob, run: timers.sweep }],
  userData: { export: () => undefined, erase: runs.eraseDetails },
  collections: () => import("./store.ts"),
  routes: () => import("./routes.ts"),
  pages: [{
    name: "rules",
    path: "/admin/rules",
    title: "Rules",
    source: new URL("./pages/rules.tsx", import.meta.url),
    menu: { icon: "rule", order: 40 },
    scope: "rules:read",
  }, {
    name: "builder",
    path: "/admin/rules/:id",
    title: "Rule builder",
    source: new URL("./pages/builder.tsx", import.meta.url),
    scope: "rules:write",
  }],
});
