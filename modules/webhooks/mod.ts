import { defineModule, lazyExports, type Module, on } from "../../bot/mod.ts";
import { postDelivery } from "./delivery.ts";
import { deskEvents } from "./events.ts";
import type { Network } from "./network.ts";
import { resealJob } from "./reseal_job.ts";
import { webhookSettings } from "./settings.ts";

export type { Network };

const inWorker = globalThis.navigator?.userAgent === "Cloudflare-Workers";
const realNetwork = lazyExports<Network>(() => inWorker ? import("./worker_network.ts") : import("./network.ts"));
const queue = lazyExports(() => import("./queue.ts"));
const personalData = lazyExports(() => import("./personal_data.ts"));
const keyChange = lazyExports(() => import("./key_change.ts"));

const key = {
  pattern: /^\S{32,512}$/,
  hint: "32 to 512 characters; make one with `openssl rand -hex 32`",
  optional: true,
};

/** The module, with the real DNS and HTTP client unless others are given. */
export function createWebhooks(given: Partial<Network> = {}): Module<typeof webhookSettings> {
  const network: Network = {
    resolve: given.resolve ?? realNetwork.resolve,
    transport: given.transport ?? realNetwork.transport,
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
    variables: { WEBHOOKS_ENCRYPTION_KEY: key, WEBHOOKS_PREVIOUS_KEY: key },
    init: (ctx) => (ctx.env.WEBHOOKS_ENCRYPTION_KEY || ctx.env.WEBHOOKS_PREVIOUS_KEY) && keyChange.reviewAtStart(ctx),
    jobs: [{ ...resealJob, run: keyChange.reseal }],
    doctor: keyChange.doctor,
    deliveries: [post],
    events: deskEvents.map((type) =>
      on(type, (tx, event) => queue.queueEvent(tx, post, type.name, event), { onDemand: true })
    ),
    userData: { export: personalData.exportData, erase: personalData.erase },
    collections: () => import("./records.ts"),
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
