// A visitor's message, from the request to the desk.
import * as z from "zod";
import { readBody, type Translate } from "../../bot/mod.ts";
import { loadDesk } from "../support/mod.ts";
import type { Cost } from "./allowance.ts";
import { type Call, jsonBody, parsed } from "./call.ts";
import { Declined, declined } from "./problem.ts";
import type { NewMessage, Sent } from "./protocol.ts";
import { CHANNEL, type ChatSettings, MAX_TEXT, MB } from "./settings.ts";

/** Room for a form's other fields, beside its file. */
const FORM_BYTES = 32 * 1024;
const MAX_NAME = 40;

const newMessage = z.object({
  id: z.string().regex(/^[\w-]{8,64}$/),
  text: z.string().default(""),
  name: z.string().max(200).optional(),
  email: z.string().max(254).optional(),
});

const costOf = ({ user }: Call): Cost => ({ messages: 1, visitors: user ? 0 : 1 });

export async function sendText(call: Call): Promise<Sent> {
  return await handOver(call, await jsonBody(call.request, newMessage));
}

export async function sendFile(call: Call): Promise<Sent> {
  const { request, ctx, allowance, traffic } = call;
  const mb = ctx.settings.file_mb;
  if (mb === 0) throw declined("refused", "files-off");
  const tooLarge = declined("too_large", "file-too-big", { mb });
  const declared = Number(request.headers.get("content-length"));
  const limit = mb * MB + FORM_BYTES;
  if (declared > limit) throw tooLarge;
  await allowance.check(ctx, { ...costOf(call), uploads: 1, bytes: Math.max(1, (declared || 0) - FORM_BYTES) });

  return await traffic.uploading(ctx, declared > 0 ? declared : limit, async () => {
    const body = await readBody(request, limit);
    if (!body) throw tooLarge;
    const headers = { "content-type": request.headers.get("content-type") ?? "" };
    const form = await new Response(body, { headers }).formData().catch(() => undefined);
    const file = form?.get("file");
    if (!form || !(file instanceof File)) throw declined("invalid", "bad-field", { field: "file" });
    if (file.size > mb * MB) throw tooLarge;
    if (file.size === 0) throw declined("invalid", "file-empty");
    const message = parsed(Object.fromEntries(form), newMessage);
    // A form spells every line break with two characters.
    return await handOver(call, { ...message, text: message.text.replaceAll("\r\n", "\n") }, file);
  });
}

async function handOver(call: Call, message: NewMessage, file?: File): Promise<Sent> {
  const { ctx, visitor, language, allowance } = call;
  const text = message.text.trim().toWellFormed();
  if (!text && !file) throw declined("invalid", "text-empty");
  if (text.length > MAX_TEXT) throw declined("too_large", "text-too-long", { max: MAX_TEXT });
  const profile = profileOf(call, message, await ctx.translator());
  await allowance.take(ctx, { ...costOf(call), ...file && { uploads: 1, bytes: file.size } });

  const result = await (await loadDesk()).receive(ctx, {
    channel: CHANNEL,
    from: { id: visitor.id, language, ...profile },
    text,
    file: file && { bytes: new Uint8Array(await file.arrayBuffer()), name: file.name || "file", type: file.type },
    once: message.id,
  });
  if (result.ok) return { ticket: result.ticket, seq: result.seq };
  const { retryAfterSeconds } = result;
  throw new Declined(retryAfterSeconds ? "rate_limited" : "refused", () => result.text, retryAfterSeconds);
}

/** The name says who stands behind it, so that staff see that wherever they see the name. */
function profileOf({ ctx, visitor, user }: Call, message: NewMessage, t: Translate): { name?: string; email?: string } {
  const { vouched } = visitor;
  if (vouched) {
    return { name: t("name-verified", { name: plainName(vouched.name) || t("visitor") }), email: vouched.email };
  }
  const name = plainName(message.name);
  const email = message.email?.trim();
  if (email && !z.regexes.unicodeEmail.test(email)) throw declined("details_required", "email-malformed");
  if (!user) requireDetails(ctx.settings, name, email);
  if (name) return { name: t("name-unverified", { name }), email };
  return { name: user ? undefined : `${t("visitor")} ${visitor.id.slice(-4)}`, email };
}

function requireDetails({ ask_name, ask_email }: ChatSettings, name: string, email?: string): void {
  if (ask_name === "required" && !name) throw declined("details_required", "name-required");
  if (ask_email === "required" && !email) throw declined("details_required", "email-required");
}

/** Short, and without brackets, ticks or direction marks, any of which could fake or hide what follows it. */
function plainName(name = ""): string {
  const plain = name.replace(/[^\p{L}\p{M}\p{N}.,'’&@_-]+/gu, " ").trim();
  return plain.slice(0, MAX_NAME).toWellFormed();
}
