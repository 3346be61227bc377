// Carries out errands through a channel's `send`, `edit` and `remove`, one call at a time.
import {
  contextOf,
  type DeliveryFailure,
  type FollowUp,
  isPassingFault,
  type KVReader,
  type ModuleContext,
  type Plan,
  Refusal,
  sha256Hex,
  shortenText,
  type Translate,
  users,
} from "../../../bot/mod.ts";
import { addressIn, type Channel, ChannelError, channelNamed, isTelegramOnly } from "../core/channels.ts";
import type { OutgoingMessage } from "../core/channels.ts";
import { carryOut, settleReply } from "../core/desk.ts";
import { namedFile } from "../core/file_names.ts";
import { serveFile } from "../core/files.ts";
import { type Copy, copyKey, getCopy } from "../core/handles.ts";
import { offerButton, offersFor } from "../core/offers.ts";
import { entries, type Entry, type Ticket, tickets } from "../core/records.ts";
import type { DeskReader, DeskTx } from "../core/settings.ts";
import { noticeFor, SCORES } from "../core/telling.ts";
import { carriesFile, dressed, fileObstacle, obstacleTo, type Piece, piecesOf } from "../core/fitting.ts";
import type { Errand, Turn } from "./queue.ts";

const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 5 * 60_000;
const PATIENCE_MS = 24 * 3_600_000;
/** The outbox allows a delivery 50 rounds without a pause. */
const PARTS_AT_ONCE = 40;
const MAX_HANDLE = 1000;

/** How a call went. It is a result and not an error, since the outbox knows only Telegram's errors. */
type Outcome =
  | { handle: string }
  | { refused: { reason: string; retryAfterMs?: number; final: boolean } }
  | { needsCorrection: true };

/** An errand whose turn has come. `t` is for staff. */
interface Task {
  tx: DeskReader;
  t: Translate;
  errand: Errand;
  ticket: Ticket;
  channel: Channel & { module: string };
  to: string;
}

const decided = (outcome: Outcome, to = ""): Plan<Turn> => ({
  run: () => Promise.resolve(outcome),
  note: { to, last: true },
});
const impossible = (reason: string) => decided({ refused: { reason, final: true } });

function calling({ channel, to }: Task, turn: Omit<Turn, "to">, call: (ctx: ModuleContext) => unknown): Plan<Turn> {
  async function run({ db }: ModuleContext): Promise<Outcome> {
    try {
      const handle = await call(contextOf(db, channel.module));
      return { handle: typeof handle === "string" && handle.length <= MAX_HANDLE ? handle : "" };
    } catch (error) {
      if (!(error instanceof ChannelError)) throw error;
      const { reason, retryAfterMs, final } = error;
      return { refused: { reason, final, retryAfterMs: Number.isFinite(retryAfterMs) ? retryAfterMs : undefined } };
    }
  }
  return { run, note: { ...turn, to } };
}

export async function prepare(tx: DeskReader, errand: Errand): Promise<Plan<Turn> | undefined> {
  const { kind, seq, notBefore = 0 } = errand;
  if (notBefore > tx.now()) return { waitMs: notBefore - tx.now() };
  const [ticket, entry, copy, t] = await Promise.all([
    tickets.get(tx, errand.ticket),
    seq === undefined ? undefined : entries.get(tx, [errand.ticket, seq]),
    seq === undefined ? undefined : getCopy(tx, errand.ticket, seq),
    tx.translator(tx.settings.staff_language),
  ]);
  const to = copy?.to ?? (ticket && addressIn(ticket, errand.channel));
  if (!ticket || to === undefined) return undefined;
  // A reply may have become a note while it waited.
  if (kind !== "notice" && kind !== "remove" && (entry?.kind !== "staff" || entry.delivery === "failed")) return;
  if (kind !== "notice" && kind !== "reply" && copy?.channel !== errand.channel) return undefined;
  if (kind === "edit" && copy!.version === entry!.editedAt) return undefined;
  const channel = channelNamed(tx, errand.channel);
  if (!channel?.send) return impossible(t("channel-off", { channel: errand.channel }));

  const task = { tx, t, errand, ticket, channel, to };
  if (kind === "notice") return await sendNotice(task);
  if (kind === "remove") return remove(task, copy!);
  return kind === "edit" ? edit(task, entry!, copy!) : await sendReply(task, entry!);
}

type Details = Pick<OutgoingMessage, "kind" | "language" | "buttons">;

/** The file goes with the first piece, and the buttons with the last. */
function sendPiece(task: Task, pieces: Piece[], { buttons, ...details }: Details, entry?: Entry): Plan<Turn> {
  const { errand: { id, kind, seq, notice, part = 0 }, ticket, channel, to } = task;
  // An edit may have left fewer pieces than have gone.
  const piece = pieces[Math.min(part, pieces.length - 1)]!;
  const last = part >= pieces.length - 1;
  const withFile = kind === "reply" && part === 0 && carriesFile(entry!.content!);
  return calling(task, { last, version: entry?.editedAt }, async (ctx) =>
    await channel.send!(ctx, {
      to,
      userId: ticket.customerId,
      ticket: ticket.id,
      key: (await sha256Hex(`${id}/${part}`)).slice(0, 24),
      ...details,
      ...notice ? { notice } : { seq },
      ...piece,
      ...withFile && { file: await fileOf(task, contextOf(ctx.db, "support").db, entry!) },
      ...last && buttons && channel.can?.buttons && { buttons },
      last,
    }));
}

/** Fetched first, since only the bytes tell a file's size for certain, and their failure is not the channel's. */
async function fileOf({ t, channel }: Task, db: KVReader, { ticket, seq, content }: Entry) {
  const bytes = await serveFile(db, ticket, seq).then((response) => response.bytes()).catch((error) => {
    if (error instanceof Refusal) throw new ChannelError({ reason: t(error.text, error.args), final: true });
    throw isPassingFault(error) ? new ChannelError({ reason: t("channel-download-failed") }) : error;
  });
  const reason = fileObstacle(t, channel.label, channel.can ?? {}, bytes.length);
  if (reason) throw new ChannelError({ reason, final: true });
  const { name, mimeType: type = "application/octet-stream" } = namedFile(ticket, seq, content)!;
  return { name: name!, type, size: bytes.length, bytes: () => Promise.resolve(bytes) };
}

async function sendReply(task: Task, entry: Entry): Promise<Plan<Turn>> {
  const { tx, t, errand, ticket, channel: { label, can = {} } } = task;
  const obstacle = obstacleTo(t, label, can, entry.content!);
  if (obstacle) return impossible(obstacle);
  const language = (await users.get(tx, ticket.customerId))?.language;
  const words = await tx.translator(language);
  const remark = errand.kind === "correction" ? words("remark-edited") : undefined;
  const buttons = ticket.status === "closed"
    ? undefined
    : [{ label: words("button-close"), action: `close:${ticket.id}` }];
  const pieces = piecesOf(dressed(tx.settings, ticket, entry, remark), can);
  return sendPiece(task, pieces, { kind: "reply", language, buttons }, entry);
}

async function sendNotice(task: Task): Promise<Plan<Turn> | undefined> {
  const { tx, errand, ticket, channel: { can = {} } } = task;
  const notice = await noticeFor(tx, ticket, errand.notice!);
  if (!notice) return undefined;
  const { user, t, asks } = notice;
  const text = asks && !can.buttons ? `${notice.text} ${t("channel-rate-by-number")}` : notice.text;
  const stars = SCORES.map((score) => ({ label: `${score} ★`, action: `rate:${ticket.id}:${score}` }));
  const details = { kind: "notice", language: user?.language, buttons: asks ? stars : undefined } as const;
  const offers = errand.notice === "opened" && can.buttons ? await offersFor(tx, tx.log, ticket, user) : [];
  if (offers.length === 0) return sendPiece(task, piecesOf({ text }, can), details);
  const pieces = piecesOf({ text: `${text}\n\n${t("offers-intro")}` }, can);
  return sendPiece(task, pieces, { ...details, buttons: offers.map(offerButton) });
}

function edit(task: Task, entry: Entry, { handles, corrected }: Copy): Plan<Turn> {
  const { tx, errand: { part = 0 }, ticket, channel, to } = task;
  const pieces = piecesOf(dressed(tx.settings, ticket, entry), channel.can ?? {});
  const fits = channel.can?.edits && !corrected && pieces.length === handles.length && handles.every(Boolean);
  if (!fits) return decided({ needsCorrection: true });
  const turn = { last: part === pieces.length - 1, version: entry.editedAt };
  return calling(task, turn, (ctx) => channel.edit!(ctx, { to, handle: handles[part]!, ...pieces[part]! }));
}

function remove(task: Task, { handles }: Copy): Plan<Turn> {
  const { t, errand: { part = 0 }, channel, to } = task;
  const handle = handles[part];
  if (!channel.can?.deletes || !handle) return impossible(t("channel-cannot-delete", { channel: channel.label }));
  return calling(task, { last: part === handles.length - 1 }, (ctx) => channel.remove!(ctx, { to, handle }));
}

export async function sent(
  tx: DeskTx,
  errand: Errand,
  { result, note }: { result: unknown; note?: Turn },
): Promise<FollowUp<Errand> | undefined> {
  const ticket = await tickets.get(tx, errand.ticket);
  if (!ticket || !note) return undefined;
  const outcome = result as Outcome;
  const { trouble: _, notBefore: __, part = 0, ...afresh } = errand;
  if ("needsCorrection" in outcome) return { again: { ...afresh, kind: "correction" } };
  if ("refused" in outcome) {
    const { reason, final, retryAfterMs } = outcome.refused;
    const later = final ? undefined : retry(tx.now(), errand, retryAfterMs);
    if (!later) await giveUp(tx, ticket, errand, reason);
    return later;
  }
  if (errand.kind !== "notice") await recordCopy(tx, errand, note, outcome.handle);
  if (!note.last) {
    return { again: { ...afresh, part: part + 1 }, waits: (part + 1) % PARTS_AT_ONCE ? undefined : "queue" };
  }
  if (errand.kind === "reply") await arrived(tx, ticket, errand);
}

function retry(now: number, errand: Errand, askedMs: number | undefined): FollowUp<Errand> | undefined {
  const { tries, since } = errand.trouble ?? { tries: 0, since: now };
  if (askedMs === undefined && now - since >= PATIENCE_MS) return undefined;
  const afterMs = askedMs ?? Math.min(FIRST_WAIT_MS * 2 ** tries, LONGEST_WAIT_MS);
  const trouble = askedMs === undefined ? { tries: tries + 1, since } : undefined;
  // Other causes wake the desk's queues too, which must not cut short a wait that the service asked for.
  return { again: { ...errand, trouble, notBefore: now + afterMs }, afterMs, waits: "queue" };
}

async function recordCopy(tx: DeskTx, errand: Errand, { to, last, version }: Turn, handle: string): Promise<void> {
  const { channel, ticket, kind, seq, part = 0 } = errand;
  const key = copyKey(ticket, seq!);
  if (kind === "remove") return void (last && tx.delete(key));
  const copy: Copy = await getCopy(tx, ticket, seq!) ?? { channel, to, handles: [], version };
  if (kind !== "edit") copy.handles.push(handle);
  if (kind === "correction") copy.corrected = true;
  // Should the words change between two parts, the customer has neither version whole.
  if (kind !== "reply" && last) copy.version = part === 0 ? version : undefined;
  tx.putJSON(key, copy);
}

async function arrived(tx: DeskTx, ticket: Ticket, { channel, seq }: Errand): Promise<void> {
  await settleReply(tx, ticket.id, seq!);
  const content = (await entries.get(tx, [ticket.id, seq!]))?.content;
  if (!content || !isTelegramOnly(content)) return;
  const t = await tx.translator(tx.settings.staff_language);
  const text = t("channel-words-only", { channel: channelNamed(tx, channel)?.label ?? channel, kind: content.kind });
  await carryOut(tx, [{ type: "post_staff", ticket, seq, text }]);
}

async function giveUp(tx: DeskTx, ticket: Ticket, { kind, seq, notice, part }: Errand, why: string): Promise<void> {
  const t = await tx.translator(tx.settings.staff_language);
  const reason = shortenText(why, 300);
  if (kind === "reply") return await settleReply(tx, ticket.id, seq!, part ? t("channel-partly", { reason }) : reason);
  // The receipt is the first sign that no answer will reach them either.
  if (kind === "notice" && notice !== "opened") return;
  const key = kind === "notice" ? "channel-unreachable" : kind === "remove" ? "channel-still-has" : "staff-edit-failed";
  await carryOut(tx, [{ type: "post_staff", ticket, seq, text: t(key, { reason }) }]);
}

/** The channel's code threw, or it was cut off twice. Staff are told, so nothing is left for the failed list. */
export async function failed(
  tx: DeskTx,
  errand: Errand,
  { description, uncertain, note }: DeliveryFailure & { note?: Turn },
): Promise<"handled" | undefined> {
  if (!note) return undefined;
  tx.log.warn("a channel failed", { channel: errand.channel, ticket: errand.ticket, description });
  const [ticket, t] = await Promise.all([tickets.get(tx, errand.ticket), tx.translator(tx.settings.staff_language)]);
  if (ticket) await giveUp(tx, ticket, errand, uncertain ? t("channel-uncertain") : description);
  return "handled";
}
