import { defineModule, lazy, type Module, on } from "../../bot/mod.ts";
import { postDelivery } from "./delivery.ts";
import { deskEvents } from "./events.ts";
import type { Network } from "./network.ts";
import { webhookSettings } from "./settings.ts";

export type { Network };

const personalData = () => import("./personal_data.ts");

/** The module, with the real DNS and HTTP client unless others are given. */
export function createWebhooks(given: Partial<Network> = {}): Module<typeof webhookSettings> {
  const network: Network = {
    resolve: given.resolve ?? lazy(() => import("./network.ts"), "resolve"),
    transport: given.transport ?? lazy(() => import("./network.ts"), "transport"),
  };
  const post = postDelivery(network);
  return defineModule({
    name: "webhooks",
    requires: ["support"],
    settings: webhookSettings,
    locales: {
      en: () => import("./locales/en.ftl", { with: { type: "text" } }),
      ru: () => import("./locales/ru.ftl", { with: { type: "text" } }),
    },
    deliveries: [post],
    events: deskEvents.map((type) =>
      on(type, async (tx, event) => (await import("./queue.ts")).queueEvent(tx, post, type.name, event))
    ),
    userData: { export: lazy(personalData, "exportData"), erase: lazy(personalData, "erase") },
    routes: async () => ({ default: (await import("./routes.ts")).webhookRoutes(network, post) }),
    pages: [{
      name: "webhooks",
      path: "/admin/webhooks",
      title: "Webhooks",
      source: new URL("./pages/webhooks.tsx", import.meta.url),
      menu: { icon: "webhook", order: 230 },
      scope: "webhooks:write",
    }],
  });
}

export default createWebhooks();
