import * as z from "zod";
import { defineRoute, isoTime, isoTimeOrNull, listingOf, pageQuery, toListing } from "../../bot/mod.ts";
import { MAX_TEXT } from "./broadcast_records.ts";
import { audience, sendTest } from "./broadcast_trial.ts";
import * as broadcasts from "./broadcasts.ts";

const params = z.object({ id: z.string().max(64) });

const output = z.object({
  id: z.string(),
  status: z.enum(["draft", "sending", "done", "cancelled"]),
  paused: z.boolean().describe("While it is paused, its status stays `sending`"),
  text: z.string().nullable().describe("Null when it copies a message from a chat"),
  queued: z.int(),
  sent: z.int(),
  failed: z.int(),
  skipped: z.int().describe("Users who are banned, cannot be written to, or opted out"),
  created_at: z.iso.datetime(),
  started_at: z.iso.datetime().nullable(),
});

export type BroadcastView = z.infer<typeof output>;

const audienceSize = z.object({
  recipients: z.int(),
  users: z.int(),
  exact: z.boolean().describe("Past a thousand users, `recipients` is an estimate"),
});
export type Audience = z.infer<typeof audienceSize>;

function view({ content, createdAt, startedAt, ...rest }: broadcasts.Broadcast): BroadcastView {
  return {
    ...rest,
    text: "text" in content ? content.text : null,
    created_at: isoTime(createdAt),
    started_at: isoTimeOrNull(startedAt),
  };
}

export default [
  defineRoute({
    method: "GET",
    path: "/broadcasts",
    summary: "The broadcasts that were started, newest first",
    access: "admin",
    query: z.object(pageQuery()),
    output: listingOf(output),
    handler: async ({ db, actor, query }) => toListing(await broadcasts.page(db, actor, query), view),
  }),
  defineRoute({
    method: "POST",
    path: "/broadcasts",
    summary: "Draft a broadcast in plain text. It sends nothing, and lasts for a day",
    access: "admin",
    body: z.strictObject({ text: z.string().max(MAX_TEXT).regex(/\S/, "must not be blank") }),
    status: 201,
    output,
    handler: async ({ db, actor, body }) => view(await db.transaction((tx) => broadcasts.draft(tx, actor, body))),
  }),
  defineRoute({
    method: "GET",
    path: "/broadcasts/{id}",
    summary: "A broadcast or draft, with its progress",
    access: "admin",
    params,
    output,
    handler: async ({ db, actor, params }) => view(await broadcasts.get(db, actor, params.id)),
  }),
  defineRoute({
    method: "POST",
    path: "/broadcasts/{id}/start",
    summary: "Send a draft to every user. One broadcast runs at a time",
    access: "admin",
    params,
    output,
    handler: async ({ db, actor, params: { id } }) =>
      view(await db.transaction((tx) => broadcasts.start(tx, actor, id))),
  }),
  defineRoute({
    method: "POST",
    path: "/broadcasts/{id}/pause",
    summary: "Pause a broadcast, including what is queued",
    access: "admin",
    yields: true,
    params,
    output,
    handler: async ({ db, actor, params: { id } }) =>
      view(await db.transaction((tx) => broadcasts.pause(tx, actor, id))),
  }),
  defineRoute({
    method: "POST",
    path: "/broadcasts/{id}/resume",
    summary: "Go on with a paused broadcast",
    access: "admin",
    yields: true,
    params,
    output,
    handler: async ({ db, actor, params: { id } }) =>
      view(await db.transaction((tx) => broadcasts.resume(tx, actor, id))),
  }),
  defineRoute({
    method: "POST",
    path: "/broadcasts/{id}/cancel",
    summary: "Drop a draft, or stop a broadcast",
    access: "admin",
    params,
    output,
    handler: async ({ db, actor, params: { id } }) =>
      view(await db.transaction((tx) => broadcasts.cancel(tx, actor, id))),
  }),
  defineRoute({
    method: "GET",
    path: "/broadcasts/audience",
    summary: "How many users a broadcast would reach now",
    access: "admin",
    yields: true,
    output: audienceSize,
    handler: ({ db }) => audience(db),
  }),
  defineRoute({
    method: "POST",
    path: "/broadcasts/{id}/test",
    summary: "Send a draft to you alone",
    access: "admin",
    yields: true,
    params,
    output,
    async handler(ctx) {
      const broadcast = await broadcasts.get(ctx.db, ctx.actor, ctx.params.id);
      await sendTest(ctx, ctx.user.id, broadcast.content);
      return view(broadcast);
    },
  }),
];
