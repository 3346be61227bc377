import * as z from "zod";
import { defineRoute, listingOf, pageQuery, Refusal, type Route, toListing } from "../../bot/mod.ts";
import type { Post } from "./delivery.ts";
import { createEndpoint, deleteEndpoint, findEndpoint, setEnabled } from "./endpoints.ts";
import { deskEvents } from "./events.ts";
import { checkTarget } from "./guard.ts";
import type { Network } from "./network.ts";
import { queueTest, redeliver } from "./queue.ts";
import { deliveries, endpoints } from "./records.ts";
import { unseal } from "./sealing.ts";
import type { WebhookSettings } from "./settings.ts";
import { deliveryOutput, deliveryView, endpointOutput, endpointView } from "./views.ts";

const scope = "webhooks:write";
const eventNames = deskEvents.map(({ name }) => name);
const idInPath = z.coerce.number().int().positive();
const params = z.object({ id: idInPath });
const query = z.object(pageQuery());

export const webhookRoutes = (network: Network, post: Post): Route[] => [
  defineRoute({
    method: "GET",
    path: "/webhooks",
    summary: "List webhooks",
    scope,
    query,
    output: listingOf(endpointOutput),
    handler: async (ctx) => toListing(await endpoints.page(ctx.db, ctx.query), endpointView),
  }),
  defineRoute({
    method: "POST",
    path: "/webhooks",
    summary: "Create a webhook. Only this answer shows its secret",
    scope,
    body: z.strictObject({
      url: z.string().max(2000),
      events: z.array(z.enum(eventNames)).min(1).max(eventNames.length),
      label: z.string().trim().max(100).default(""),
    }),
    output: endpointOutput.extend({ secret: z.string() }),
    status: 201,
    async handler({ db, actor, body, settings, env }) {
      const { url } = await checkTarget(body.url, settings as WebhookSettings, network);
      const id = await db.transaction((tx) => createEndpoint(tx, actor, { ...body, url: url.href }));
      const endpoint = await findEndpoint(db, id);
      const secret = await unseal(env, endpoint);
      if (secret === undefined) throw new Refusal("conflict", "secrets-locked");
      return { ...endpointView(endpoint), secret };
    },
  }),
  defineRoute({
    method: "GET",
    path: "/webhooks/events",
    summary: "List the events that a webhook can subscribe to",
    scope,
    output: listingOf(z.object({ id: z.string() })),
    handler: () => toListing({ items: eventNames }, (id) => ({ id })),
  }),
  defineRoute({
    method: "PATCH",
    path: "/webhooks/{id}/enabled",
    summary: "Turn a webhook on or off",
    scope,
    params,
    body: z.strictObject({ enabled: z.boolean() }),
    output: endpointOutput,
    async handler({ db, actor, body, params: { id } }) {
      await db.transaction((tx) => setEnabled(tx, actor, id, body.enabled));
      return endpointView(await findEndpoint(db, id));
    },
  }),
  defineRoute({
    method: "DELETE",
    path: "/webhooks/{id}",
    summary: "Delete a webhook",
    scope,
    params,
    output: z.object({ id: z.int(), deleted: z.boolean() }),
    async handler({ db, actor, params: { id } }) {
      await db.transaction((tx) => deleteEndpoint(tx, actor, id));
      return { id, deleted: true };
    },
  }),
  defineRoute({
    method: "POST",
    path: "/webhooks/{id}/test",
    yields: true,
    summary: "Queue a webhook.test event. Its result is listed with the deliveries",
    scope,
    params,
    output: deliveryOutput,
    handler: async ({ db, actor, params: { id } }) =>
      deliveryView(await db.transaction((tx) => queueTest(tx, actor, post, id))),
  }),
  defineRoute({
    method: "GET",
    path: "/webhooks/{id}/deliveries",
    summary: "List a webhook's deliveries of the last 7 days, newest first",
    scope,
    params,
    query,
    output: listingOf(deliveryOutput),
    async handler({ db, query, params: { id } }) {
      await findEndpoint(db, id);
      return toListing(await deliveries.page(db, { ...query, prefix: [id], reverse: true }), deliveryView);
    },
  }),
  defineRoute({
    method: "POST",
    path: "/webhooks/{id}/deliveries/{delivery}/redeliver",
    summary: "Queue a delivery again, with the same webhook-id",
    scope,
    params: params.extend({ delivery: idInPath }),
    output: deliveryOutput,
    handler: async ({ db, actor, params: { id, delivery } }) =>
      deliveryView(await db.transaction((tx) => redeliver(tx, actor, post, id, delivery))),
  }),
];
