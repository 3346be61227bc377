// What customers do on an outside channel: write, edit and press buttons.
import * as z from "zod";
import { contextOf, type ModuleContext, Refusal, TELEGRAM_LIMITS, type User, users } from "../../../bot/mod.ts";
import { addressIn, type ChannelIdentity, channelNamed, firstSeenBy } from "../core/channels.ts";
import * as conversation from "../core/conversation.ts";
import { getCustomer } from "../core/customers.ts";
import { carryOut, edit, execute, rate, rejoin } from "../core/desk.ts";
import { uploadContent } from "../core/files.ts";
import { takeTurn, waitForTurn } from "../core/flood.ts";
import { arrivalKey, getArrival } from "../core/handles.ts";
import { filedAs } from "../core/joining.ts";
import { survivorOf } from "../core/merged.ts";
import { choiceOf, keyOf, openOffer, solveBy } from "../core/offers.ts";
import { type Content, entries, tickets } from "../core/records.ts";
import type { DeskReader, DeskSettings, DeskTx } from "../core/settings.ts";
import { canRate, noticeText, takeWelcome, wordsOf } from "../core/telling.ts";
import { claimUpload, type Upload, withUpload } from "../core/uploads.ts";
import { readerOf } from "./reader.ts";
import type { Edited, Incoming, PressAnswer, Pressed, Received, Refused, Sender } from "./types.ts";

const MAX_INCOMING_TEXT = 16_000;
/** What Telegram would hand back to the bot. */
const MAX_FILE = TELEGRAM_LIMITS.download;
/** How long a bare number after a closing notice is taken for a rating. */
const RATING_SECONDS = 86_400;

const namesSchema = z.object({ from: z.object({ id: z.string().min(1).max(512) }), once: z.string().min(1).max(200) });

type Caller = Pick<ModuleContext, "db">;
type Who = { channel: string; from: Sender };

/** Thrown, so that nothing of a refused message is stored. */
class TurnedDown extends Error {
  constructor(readonly reason: Refused["reason"], readonly key: string, readonly args: Record<string, number> = {}) {
    super(reason);
  }
}

const identityOf = ({ channel, from }: Who): ChannelIdentity => ({ channel, id: from.id });

/** Runs `body` in the desk's own context, and words a refusal for the customer. */
async function answering<T>(
  { db }: Caller,
  who: Who,
  body: (desk: ModuleContext<DeskSettings>) => Promise<T>,
): Promise<T | Refused> {
  if (!channelNamed(db, who.channel)) {
    throw new TypeError(`there is no channel "${who.channel}": put ticketChannel({ name }) in your module's provides`);
  }
  try {
    return await body(contextOf<DeskSettings>(db, "support"));
  } catch (error) {
    if (!(error instanceof TurnedDown || error instanceof Refusal)) throw error;
    const desk = readerOf(db);
    const user = await users.outside(desk, who.channel, who.from.id);
    const t = await wordsOf(desk, user, undefined, who.from.language);
    if (error instanceof Refusal) return { ok: false, reason: error.kind, text: t(error.text, error.args) };
    const { reason, key, args } = error;
    const text = reason === "restricted"
      ? `${t(key, { id: `${user?.id}` })}\n${t("own-not-passed-on")}`
      : t(key, { ...args });
    return { ok: false, reason, text, ...args.seconds && { retryAfterSeconds: args.seconds } };
  }
}

function requireHeard({ role }: User): void {
  if (role === "banned") throw new TurnedDown("banned", "own-banned");
  if (role === "restricted") throw new TurnedDown("restricted", "awaiting-approval");
}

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

/** Someone else's ticket is refused in the same words as one that does not exist. */
export function press(ctx: Caller, pressed: Pressed): Promise<PressAnswer | Refused> {
  return answering(ctx, pressed, (desk) =>
    desk.db.transaction(async (tx) => {
      const [, closing, rating, score] = /^(?:close:(\d{1,15})|rate:(\d{1,15}):([1-5]))$/.exec(pressed.action) ?? [];
      const [, verb, key] = /^(offer|solved):(.*)$/.exec(pressed.action) ?? [];
      const choice = key === undefined ? undefined : choiceOf(key);
      const id = choice?.ticket ?? Number(closing ?? rating);
      if (!id) throw new TurnedDown("invalid", "staff-button-unknown");
      const [user, ticket] = await Promise.all([
        users.outside(tx, pressed.channel, pressed.from.id),
        tickets.get(tx, id),
      ]);
      if (
        !user || !ticket || ![user.id, user.joinedTo].includes(ticket.customerId) ||
        firstSeenBy(ticket, identityOf(pressed)) === undefined
      ) {
        throw new Refusal("not_found", "no-ticket", { ticket: `${id}` });
      }
      requireHeard(user);
      if (choice && verb === "solved") {
        return { ok: true as const, text: await solveBy(tx, user, ticket, choice, pressed.channel) };
      }
      if (choice) {
        const { text, entities: format } = await openOffer(tx, user, choice);
        const solved = {
          label: (await tx.translator(user.language))("offer-solved"),
          action: `solved:${keyOf(choice)}`,
        };
        return { ok: true as const, text, format, buttons: ticket.status === "closed" ? [] : [solved] };
      }
      if (rating) {
        await rate(tx, ticket.customerId, id, Number(score), "api");
        const rated = { ...ticket, rating: Number(score) };
        return { ok: true as const, text: await noticeText(tx, await wordsOf(tx, user, rated), rated, "rated") };
      }
      const by = {
        actor: { id: ticket.customerId, role: user.role, surface: pressed.channel },
        origin: "api",
      } as const;
      const request = { ...by, name: user.name, language: user.language, action: "close", ticket: id };
      const { ok, detail: text } = await execute(tx, request);
      return ok ? { ok, text } : { ok, reason: "conflict" as const, text };
    }));
}
