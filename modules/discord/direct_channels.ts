// Each customer's channel of direct messages. Discord blocks a bot that opens them too often, so they are remembered.
import * as z from "zod";
import type { ModuleContext } from "../../bot/mod.ts";
import { callAsBot, failure } from "./pacing.ts";

const KEEP_SECONDS = 90 * 86_400;
const createdSchema = z.object({ id: z.string().regex(/^\d{1,20}$/) });
const recordSchema = z.object({ to: z.string(), channel: z.string() }).optional();
const keyOf = (userId: number) => `direct/${userId}`;

/** The id of what a request made. */
export async function createdId(ctx: ModuleContext, { json }: { json?: unknown }): Promise<string> {
  const { data } = createdSchema.safeParse(json);
  if (!data) throw await failure(ctx, "reason-unreachable");
  return data.id;
}

export async function openDirectChannel(ctx: ModuleContext, to: string): Promise<string> {
  const call = { method: "POST", path: "/users/@me/channels", body: { recipient_id: to } };
  return await createdId(ctx, await callAsBot(ctx, call));
}

export async function directChannel(ctx: ModuleContext, userId: number, to: string): Promise<string> {
  const known = await ctx.db.read(keyOf(userId), recordSchema);
  if (known?.to === to) return known.channel;
  const channel = await openDirectChannel(ctx, to);
  await ctx.db.putJSON(keyOf(userId), { to, channel }, { expirationTtl: KEEP_SECONDS });
  return channel;
}

export async function exportData({ db }: ModuleContext, userId: number): Promise<object | undefined> {
  const known = await db.read(keyOf(userId), recordSchema);
  return known && { discord_id: known.to, direct_channel_id: known.channel };
}

export async function erase({ db }: ModuleContext, userId: number): Promise<void> {
  await db.delete(keyOf(userId));
}
