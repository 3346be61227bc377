import { badRequest, Refusal } from "../errors.ts";
import type { Methods } from "./method.ts";

const WEBHOOK_PORTS: readonly string[] = ["", "80", "88", "8443"];

export const deliveryMethods: Methods = {
  getMe: (_args, { world }) => world.me,

  setWebhook({ url, secret_token, allowed_updates, max_connections, drop_pending_updates }, { world }) {
    if (url) checkWebhook(url, secret_token);
    const { updates } = world;
    if (allowed_updates) updates.allowed = [...allowed_updates];
    if (drop_pending_updates) updates.pending.length = 0;
    world.webhook = url ? { url, secret_token, allowed_updates: updates.allowed } : undefined;
    if (world.webhook && max_connections) world.webhook.max_connections = max_connections;
    if (url) updates.interruptPoll("setWebhook request");
    return true;
  },

  deleteWebhook({ drop_pending_updates }, { world }) {
    if (drop_pending_updates) world.updates.pending.length = 0;
    world.webhook = undefined;
    world.webhookStatus = {};
    return true;
  },

  getWebhookInfo: (_args, { world: { webhook, webhookStatus, updates } }) => ({
    url: webhook?.url ?? "",
    has_custom_certificate: false,
    pending_update_count: updates.pending.length,
    max_connections: webhook && (webhook.max_connections ?? 40),
    allowed_updates: updates.allowed?.length ? updates.allowed : undefined,
    ...webhookStatus,
  }),

  getUpdates({ offset = 0, limit = 100, timeout = 0, allowed_updates }, { world, signal }) {
    if (world.webhook) {
      const remedy = "use deleteWebhook to delete the webhook first";
      throw new Refusal(409, `Conflict: can't use getUpdates method while webhook is active; ${remedy}`);
    }
    if (allowed_updates) world.updates.allowed = [...allowed_updates];
    return world.updates.poll(offset, Math.min(Math.max(limit, 1), 100), timeout, signal);
  },
};

function checkWebhook(url: string, secret = ""): void {
  const parsed = URL.parse(url);
  if (!parsed) throw badRequest("invalid webhook URL specified");
  if (parsed.protocol !== "https:") throw badRequest("bad webhook: An HTTPS URL must be provided for webhook");
  if (!WEBHOOK_PORTS.includes(parsed.port)) {
    throw badRequest("bad webhook: Webhook can be set up only on ports 80, 88, 443 or 8443");
  }
  if (secret.length > 256) throw badRequest("secret token is too long");
  if (!/^[\w-]*$/.test(secret)) throw badRequest("secret token contains unallowed characters");
}
