import { createWebhooks } from "../../../modules/webhooks/mod.ts";
import { apiBot } from "../api/client.ts";

export const PUBLIC = "93.184.216.34";

/** A bot whose resolver and transport are both fakes, so that nothing is looked up or connected to. */
export async function hookBot(env = {}) {
  const net = { addresses: [PUBLIC], answer: () => 204, posts: [] };
  const module = createWebhooks({
    resolve: () => Promise.resolve(net.addresses),
    transport: (post) => Promise.try(() => net.posts.push(post) && net.answer(post)),
  });
  const bot = await apiBot({ env, extra: { webhooks: () => Promise.resolve({ default: module }) } });
  const api = await bot.withKey(["webhooks:write"]);
  return Object.assign(bot, {
    net,
    api,
    hook: (events = ["ticket.created"], url = "https://hooks.example/in?token=hush") =>
      api.post("/webhooks", { url, events }),
    deliveries: async (id = 1) => (await api.get(`/webhooks/${id}/deliveries`)).body.items,
  });
}
