// Replies and notes, with what a composer adds to the words: formatting, a quote, a macro and a check for news.
import * as z from "zod";
import { missingScope, Refusal } from "../../../bot/mod.ts";
import { actionsOf, macroFor } from "../core/actions/macro.ts";
import { audienceOf } from "../core/audience.ts";
import { execute } from "../core/desk.ts";
import { messageText, slug } from "../core/fields.ts";
import type { Inbound } from "../core/intents.ts";
import { loadTicket } from "../core/load_ticket.ts";
import { noteParams } from "../core/mentions.ts";
import { type Content, entries } from "../core/records.ts";
import type { DeskTx } from "../core/settings.ts";
import type { Upload } from "../core/uploads.ts";
import { act, changed } from "./actions.ts";
import { uploadForm, withAttachment } from "./attachments.ts";
import { authorOf, byId, type Context, deskRoute, READS, WRITES } from "./common.ts";

/** Telegram's own limits. */
const MAX_SPANS = 100;
const MAX_QUOTE = 1024;
const STYLES = ["bold", "italic", "underline", "strikethrough", "spoiler", "code", "blockquote"] as const;

const range = { offset: z.int().min(0), length: z.int().positive() };
const format = z.array(z.discriminatedUnion("type", [
  z.strictObject({ type: z.enum(STYLES), ...range }),
  z.strictObject({ type: z.literal("pre"), ...range, language: z.string().max(32).optional() }),
  z.strictObject({ type: z.literal("text_link"), ...range, url: z.url({ protocol: /^(https?|tg)$/ }).max(2048) }),
])).max(MAX_SPANS).optional().describe("Spans of the trimmed text, in UTF-16 units. Without it the text is plain");

const wording = {
  format,
  reply_to: z.int().positive().optional().describe("The id of the message that this answers"),
  quote: z.string().min(1).max(MAX_QUOTE).optional().describe("Words of that message. Left out if it lacks them"),
};
const replying = {
  ...wording,
  last_seen: z.int().min(0).optional().describe(
    "The id of the last entry that was read. If the customer or a colleague has written since, 409 and nothing is sent",
  ),
  macro: slug.optional().describe("Runs this macro's actions after the reply, all or none. Its text is not sent"),
};
type Extras = z.infer<z.ZodObject<typeof replying>>;

/** A form's fields are all text. */
function fromJson<T extends z.ZodType>(schema: T) {
  return z.preprocess((value) => {
    try {
      return typeof value === "string" ? JSON.parse(value) : value;
    } catch {
      return value;
    }
  }, schema).optional();
}

const askQuery = z.object({
  ask: z.stringbool().default(false).describe("Answer 409, and send nothing, if the words may be meant for staff"),
});

/** A program means what it sends, so only a page with a person behind it asks for this. */
function askIfUnsure({ ask }: z.infer<typeof askQuery>, ticket: number, text: string): void {
  const audience = audienceOf({ content: { kind: "text", text }, ticket });
  if (ask && audience.to === "unsure") throw new Refusal("conflict", `unsure-${audience.why}`);
}

function formatted(content: Content, { format }: Extras): Content {
  const { text } = content;
  const stray = format?.find(({ offset, length }) =>
    offset + length > text.length || !text.slice(offset, offset + length).isWellFormed()
  );
  if (stray) throw new Refusal("invalid", "format-outside", { field: "format" });
  return format?.length ? { ...content, format } : content;
}

async function inbound(tx: DeskTx, ticket: number, plain: Content, extras: Extras): Promise<Inbound> {
  const { reply_to: seq, quote } = extras;
  const content = formatted(plain, extras);
  if (seq === undefined) return { content };
  const answered = await entries.get(tx, [ticket, seq]);
  // A quote of a note would show it to the customer.
  if (answered?.kind !== "customer" && answered?.kind !== "staff") {
    throw new Refusal("invalid", "cannot-quote", { field: "reply_to" });
  }
  const found = quote?.isWellFormed() && answered.content?.text.includes(quote);
  return { content, replyTo: { seq, quote: found ? { text: quote! } : undefined } };
}

async function refuseIfOvertaken(tx: DeskTx, id: number, agent: number | undefined, seen: number): Promise<void> {
  const { heard, repliers = [] } = await loadTicket(tx, id);
  const news = [heard, ...repliers.filter(({ id }) => id !== agent)].some((turn) => turn && turn.seq > seen);
  if (news) throw new Refusal("conflict", "overtaken");
}

async function runMacro(ctx: Context, tx: DeskTx, id: number, name: string): Promise<void> {
  const [ticket, by] = [await loadTicket(tx, id), authorOf(ctx)];
  for (const step of actionsOf(await macroFor(tx, ticket, name), ticket, by)) {
    const { ok, detail } = await execute(tx, { ...by, ...step, ticket: id });
    if (ok) continue;
    // What a step says may quote the ticket.
    if (missingScope(ctx, READS.scope)) throw new Refusal("conflict", "refused-unread");
    throw new Refusal("conflict", "macro-step-failed", { action: step.action, reason: detail });
  }
}

/** The checks are in the reply's transaction: of two replies at once one is stopped, and a repeat gets its first answer. */
function reply(ctx: Context, id: number, content: Content, extras: Extras, upload?: Upload) {
  const { last_seen, macro } = extras;
  return act(ctx, id, async (tx) => {
    if (last_seen !== undefined) await refuseIfOvertaken(tx, id, ctx.actor.id, last_seen);
    const params = { text: content.text || content.attachment!.name };
    return { action: "reply", params, message: await inbound(tx, id, content, extras) };
  }, { field: "message", upload, after: macro ? (tx) => runMacro(ctx, tx, id, macro) : undefined });
}

const common = { method: "POST", ...WRITES, params: byId, output: changed } as const;

export const writingRoutes = [
  deskRoute({
    ...common,
    path: "/tickets/{id}/notes",
    summary: "Add an internal note",
    body: noteParams.extend(wording),
    handler(ctx) {
      const { params: { id }, body: { text, mention_ids } } = ctx;
      return act(ctx, id, async (tx) => ({
        action: "add_internal_note",
        params: { text, ...mention_ids && { mention_ids } },
        message: await inbound(tx, id, { kind: "text", text }, ctx.body),
      }));
    },
  }),
  deskRoute({
    ...common,
    path: "/tickets/{id}/reply",
    summary: "Reply to the customer. A message that starts with /note is added as a note",
    query: askQuery,
    body: z.strictObject({ message: messageText, ...replying }),
    handler(ctx) {
      const { params: { id }, body } = ctx;
      askIfUnsure(ctx.query, id, body.message);
      return reply(ctx, id, { kind: "text", text: body.message }, body);
    },
  }),
  deskRoute({
    ...common,
    path: "/tickets/{id}/attachments",
    summary: "Reply with a file",
    upload: true,
    query: askQuery,
    body: uploadForm.extend({
      ...replying,
      format: fromJson(format),
      reply_to: fromJson(replying.reply_to),
      last_seen: fromJson(replying.last_seen),
    }),
    status: 201,
    async handler(ctx) {
      const { id } = await loadTicket(ctx.db, ctx.params.id);
      askIfUnsure(ctx.query, id, ctx.body.message);
      return await withAttachment(ctx, ctx.body, (content, upload) => reply(ctx, id, content, ctx.body, upload));
    },
  }),
  deskRoute({
    ...common,
    path: "/tickets/{id}/edit-reply",
    summary: "Change the words of a reply",
    yields: true,
    body: z.strictObject({ seq: z.int().positive(), text: messageText, format }),
    handler(ctx) {
      const { seq, text } = ctx.body;
      const content = formatted({ kind: "text", text }, ctx.body);
      return act(ctx, ctx.params.id, { action: "edit_reply", params: { seq, text }, message: { content } });
    },
  }),
];
