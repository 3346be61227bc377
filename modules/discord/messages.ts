// What the desk sends, as direct messages.
import * as z from "zod";
import type { ModuleContext } from "../../bot/mod.ts";
import type { OutgoingMessage } from "../support/mod.ts";
import { buttonRows, NO_MENTIONS } from "./components.ts";
import { createdId, directChannel, openDirectChannel } from "./direct_channels.ts";
import { MAX_CONTENT } from "./limits.ts";
import { type Formatted, markdownPieces } from "./markdown.ts";
import { callAsBot, failure } from "./pacing.ts";
import type { Call } from "./rest.ts";

const UNKNOWN_MESSAGE = 10008;
const PROGRESS_SECONDS = 2 * 86_400;
const progressSchema = z.array(z.string()).default([]);

/** Where one of the desk's messages went. `language` is that of its line about typed messages, if it has one. */
interface Place {
  channel: string;
  ids: string[];
  language?: string;
}

const handleOf = ({ channel, ids, language = "" }: Place) => `${channel}/${ids.join()}/${language}`;

function placeOf(handle: string): Place {
  const [channel = "", ids = "", language] = handle.split("/");
  return { channel, ids: ids.split(","), language: language || undefined };
}

/** Usually one. Escaping lengthens a text, so one that is full of marks needs more. */
async function contentsOf(ctx: ModuleContext, words: Formatted, language?: string): Promise<string[]> {
  const hint = language ? `\n-# ${(await ctx.translator(language))("typing-unseen")}` : "";
  const pieces = markdownPieces(words, MAX_CONTENT - hint.length);
  return [...pieces.slice(0, -1), `${pieces.at(-1) ?? ""}${hint}`.trim()];
}

/** For some minutes, Discord answers a repeated nonce with the message that it already has. */
async function post(ctx: ModuleContext, channel: string, nonce: string, fields: object, file?: Call["file"]) {
  const body = { ...fields, nonce, enforce_nonce: true, allowed_mentions: NO_MENTIONS };
  return await createdId(
    ctx,
    await callAsBot(ctx, { method: "POST", path: `/channels/${channel}/messages`, body, file }),
  );
}

export async function send(ctx: ModuleContext, message: OutgoingMessage): Promise<string> {
  const { key, file } = message;
  // A welcome is followed at once by the receipt.
  const language = message.last && message.notice !== "welcome" ? message.language ?? "en" : undefined;
  const channel = await directChannel(ctx, message.userId, message.to);
  const contents = await contentsOf(ctx, message, language);
  const ids = contents.length > 1 ? [...await ctx.db.read(`progress/${key}`, progressSchema)] : [];
  while (ids.length < contents.length) {
    const index = ids.length;
    const isLast = index === contents.length - 1;
    const components = isLast && language ? buttonRows(await ctx.translator(language), message) : undefined;
    const upload = file && index === 0 ? { ...file, bytes: await file.bytes() } : undefined;
    ids.push(await post(ctx, channel, `${key.slice(0, 22)}${index}`, { content: contents[index], components }, upload));
    if (!isLast) await ctx.db.putJSON(`progress/${key}`, ids, { expirationTtl: PROGRESS_SECONDS });
  }
  return handleOf({ channel, ids, language });
}

export async function edit(ctx: ModuleContext, change: Formatted & { handle: string }): Promise<void> {
  const { channel, ids, language } = placeOf(change.handle);
  const contents = await contentsOf(ctx, change, language);
  if (contents.length > ids.length) throw await failure(ctx, "reason-edit-too-long", { final: true });
  // The first message may hold the file and the last has the buttons, so one that is left over is only emptied.
  const padded = [...Array<string>(ids.length - contents.length).fill("…"), ...contents];
  for (const [index, id] of ids.entries()) {
    const body = { content: padded[index], allowed_mentions: NO_MENTIONS };
    await callAsBot(ctx, { method: "PATCH", path: `/channels/${channel}/messages/${id}`, body });
  }
}

export async function remove(ctx: ModuleContext, { handle }: { handle: string }): Promise<void> {
  const { channel, ids } = placeOf(handle);
  for (const id of ids) {
    await callAsBot(ctx, { method: "DELETE", path: `/channels/${channel}/messages/${id}` }, [UNKNOWN_MESSAGE]);
  }
}

/** A few words to someone whom the desk may not know. */
export async function tell(ctx: ModuleContext, to: string, nonce: string, text: string): Promise<void> {
  const [content] = await contentsOf(ctx, { text });
  await post(ctx, await openDirectChannel(ctx, to), nonce, { content });
}
