import { defineModule, lazy, on } from "../../bot/mod.ts";
import { ticketEvents } from "../support/mod.ts";
import { ruleMatched } from "./events.ts";

const engine = () => import("./engine.ts");

export default defineModule({
  name: "rules",
  requires: ["support"],
  locales: {
    en: () => import("./locales/en.ftl", { with: { type: "text" } }),
    ru: () => import("./locales/ru.ftl", { with: { type: "text" } }),
  },
  events: [
    ...Object.values(ticketEvents).map((type) =>
      on(type, async (tx, event) => {
        // What a rule did triggers no rule, so rules cannot loop.
        if (event.origin !== "rule") await (await engine()).queueMatches(tx, type.name, event);
      })
    ),
    on(ruleMatched, lazy(engine, "runRule")),
  ],
  routes: () => import("./routes.ts"),
});
