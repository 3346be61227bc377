// What customers write and edit on an outside channel.
import * as z from "zod";
import { TELEGRAM_LIMITS, type User, users } from "../../../bot/mod.ts";
import { addressIn, channelNamed } from "../core/channels.ts";
import * as conversation from "../core/conversation.ts";
import { getCustomer } from "../core/customers.ts";
import { carryOut, edit, rate, rejoin } from "../core/desk.ts";
import { uploadContent } from "../core/files.ts";
import { takeTurn, waitForTurn } from "../core/flood.ts";
import { arrivalKey, getArrival } from "../core/handles.ts";
import { filedAs } from "../core/joining.ts";
import { survivorOf } from "../core/merged.ts";
import { type Content, entries, tickets } from "../core/records.ts";
import type { DeskReader, DeskTx } from "../core/settings.ts";
import { canRate, takeWelcome, wordsOf } from "../core/telling.ts";
import { claimUpload, type Upload, withUpload } from "../core/uploads.ts";
import { answering, type Caller, identityOf, requireHeard, TurnedDown, type Who } from "./answering.ts";
import type { Edited, Incoming, Received, Refused } from "./types.ts";

const MAX_INCOMING_TEXT = 16_000;
/** What Telegram would hand back to the bot. */
const MAX_FILE = TELEGRAM_LIMITS.download;
/** How long a bare number after a closing notice is taken for a rating. */
const RATING_SECONDS = 86_400;

const namesSchema = z.object({ from: z.object({ id: z.string().min(1).max(512) }), once: z.string().min(1).max(200) });

function requireTurn({ settings }: DeskReader, seconds: number | undefined): void {
  if (seconds !== undefined) throw new TurnedDown("flood", "flood", { max: settings.flood_limit, seconds });
}

function textOf(given = "", hasFile: boolean): string {
  const text = given.replaceAll("\r\n", "\n").trim().toWellFormed();
  if (!text && !hasFile) throw new TurnedDown("empty", "channel-empty");
  if (text.length > MAX_INCOMING_TEXT) throw new TurnedDown("too_long", "channel-too-long", { max: MAX_INCOMING_TEXT });
  return text;
}

function checkNames(message: unknown): void {
  if (namesSchema.safeParse(message).success) return;
  throw new TypeError("a message needs from.id, a string of up to 512 characters, and once, one of up to 200");
}

const senderOf = (tx: DeskTx, { channel, from }: Who) => users.rememberOutside(tx, { ...from, channel });

async function earlierResult(tx: DeskTx, key: string, user: User): Promise<Received | undefined> {
  const earlier = await getArrival(tx, key);
  return earlier && { ok: true, userId: user.id, ...earlier, repeated: true };
}

export function receive(ctx: Caller, message: Incoming): Promise<Received | Refused> {
  checkNames(message);
  return answering(ctx, message, async (desk) => {
    const { file } = message;
    const text = textOf(message.text, file !== undefined);
    if (file?.bytes.length === 0) throw new TurnedDown("empty", "channel-empty-file");
    if (file && file.bytes.length > MAX_FILE) {
      throw new TurnedDown("too_large", "channel-upload-too-large", { max: MAX_FILE / 2 ** 20 });
    }
    const key = await arrivalKey(identityOf(message), message.once);

    /** Someone who awaits approval is remembered all the same, or there would be nobody to approve. */
    async function admitted<T>(step: string, body: (tx: DeskTx, user: User) => Promise<T>) {
      const outcome = await desk.db.transaction(async (tx) => {
        const user = await senderOf(tx, message);
        const earlier = await earlierResult(tx, key, user);
        if (!earlier && user.role === "restricted") return null;
        if (!earlier) requireHeard(user);
        return earlier ?? await body(tx, user);
      }, { step: `${step}/${key}` });
      if (outcome === null) throw new TurnedDown("restricted", "awaiting-approval");
      return outcome;
    }

    if (!file) return await admitted("write", (tx, user) => write(tx, user, message, key, [{ kind: "text", text }]));
    // Asked first, so that no bytes are stored for nothing.
    const sender = await admitted("admit", async (tx, user) => {
      requireTurn(tx, await waitForTurn(tx, user.id));
      return user.id;
    });
    if (typeof sender !== "number") return sender;
    return await withUpload({ ...desk, user: { id: sender } }, file.bytes, (upload) => {
      const fits = text.length <= TELEGRAM_LIMITS.caption;
      const contents = [uploadContent(upload, file, fits ? text : "", true), ...fits ? [] : [{ kind: "text", text }]];
      return admitted("write", (tx, user) => write(tx, user, message, key, contents, upload));
    });
  });
}

/** A required phone number is not asked for: only Telegram can vouch for one. */
async function write(
  tx: DeskTx,
  sender: User,
  message: Incoming,
  key: string,
  contents: Content[],
  upload?: Upload,
): Promise<Received> {
  requireTurn(tx, await takeTurn(tx, sender.id));
  if (upload) await claimUpload(tx, upload);
  const user = await filedAs(tx, sender, identityOf(message), message);
  const rated = await ratingByNumber(tx, user, message.channel, contents[0]!);
  if (rated) {
    tx.putJSON(key, rated, { expirationTtl: 2 * RATING_SECONDS });
    return { ok: true, userId: sender.id, ...rated };
  }
  const { channel, project, once } = message;
  const customer = await getCustomer(tx, user.id);
  const welcomes = await takeWelcome(tx, customer, () => wordsOf(tx, user));
  let ticket = message.ticket && await survivorOf(tx, customer, message.ticket);
  // Staff may have merged theirs into one of the account's own.
  if (ticket !== message.ticket && user !== sender) ticket = message.ticket;
  await rejoin(tx, user, channel, { ticket, project });
  const written = [];
  for (const content of contents) {
    const isLast = content === contents.at(-1);
    const { intents, entry, ticket: filed } = await conversation.receive(tx, {
      customer: user,
      channel,
      address: message.from.id,
      project,
      ticket,
      content,
      arrival: isLast ? { key, once } : undefined,
    });
    if (entry.seq === 1 && user !== sender) await tickets.put(tx, Object.assign(filed, { joinedFrom: sender.id }));
    if (welcomes && entry.seq === 1) intents.unshift({ type: "tell_customer", notice: "welcome", ticket: filed });
    await carryOut(tx, intents);
    ticket = filed.id;
    written.push({ ticket, seq: entry.seq });
  }
  tx.putJSON(key, written.at(-1));
  return { ok: true, userId: sender.id, ...written.at(-1)! };
}

/** Where there are no buttons, the closing notice asks for a number. */
async function ratingByNumber(tx: DeskTx, user: User, name: string, { kind, text }: Content) {
  const channel = channelNamed(tx, name)!;
  if (kind !== "text" || !/^[1-5]$/.test(text) || !channel.send || channel.can?.buttons) return undefined;
  const { open, closed } = await getCustomer(tx, user.id);
  const latest = closed?.at(-1);
  // With another ticket open, the number may be an answer there.
  if (!latest || open.length > 0 || tx.now() - latest.at > RATING_SECONDS * 1000) return undefined;
  const ticket = await tickets.get(tx, latest.ticket);
  if (ticket?.channel !== name || !canRate(tx.settings, ticket) || addressIn(ticket, name) === undefined) return;
  await rate(tx, user.id, ticket.id, Number(text), "api");
  const rated = (await tickets.get(tx, ticket.id))!;
  await carryOut(tx, [{ type: "tell_customer", notice: "rated", ticket: rated }]);
  return { ticket: rated.id, seq: rated.length, rated: true as const };
}

export function editReceived(ctx: Caller, change: Edited): Promise<{ ok: true } | Refused> {
  checkNames(change);
  return answering(ctx, change, async (desk) => {
    const key = await arrivalKey(identityOf(change), change.once);
    return await desk.db.transaction(async (tx) => {
      const [user, at] = await Promise.all([users.outside(tx, change.channel, change.from.id), getArrival(tx, key)]);
      if (user) requireHeard(user);
      const [ticket, entry] = at
        ? await Promise.all([tickets.get(tx, at.ticket), entries.get(tx, [at.ticket, at.seq])])
        : [];
      if (!user || !ticket || entry?.kind !== "customer") throw new TurnedDown("not_found", "own-edit-lost");
      const text = textOf(change.text, entry.content!.attachment !== undefined);
      if (text === entry.content!.text) return { ok: true as const };
      requireTurn(tx, await takeTurn(tx, user.id));
      await edit(tx, ticket, entry.seq, { ...entry.content!, text });
      return { ok: true as const };
    });
  });
}
