import type { ReactionTypeEmoji, ReplyParameters } from "grammy/types";
import { type Call, type FormattedText, joinText, type Plan, splitText, users } from "../../../bot/mod.ts";
import { entries, type Entry } from "../core/records.ts";
import type { DeskReader } from "../core/settings.ts";
import { uploadIn } from "../core/uploads.ts";
import { TELEGRAM_REF } from "../core/vocabulary.ts";
import { CAPTIONED, formatted } from "./content.ts";
import { editCall, holds } from "./edits.ts";
import { albumOf } from "./media_group.ts";
import type { Post, Step } from "./queues.ts";
import { provenanceOf } from "./remarks.ts";
import { albums, type Side, type Spot, spots } from "./routes.ts";
import { sendUpload } from "./upload.ts";

/** An album has no end marker: it is taken as whole once no part has come for this long. */
const ALBUM_QUIET_MS = 1200;

export const RETREAT = { noQuote: 1, noCopy: 2, wordsOnly: 3 };

/** Where a post goes, and how it is dressed there. */
export interface Target {
  side: Side;
  address: { chat_id: number; message_thread_id?: number; business_connection_id?: string };
  /** Whose business account the chat is with. Nothing can be copied or forwarded to such a chat. */
  holder?: number;
  /** In a chat without topics, the ticket's card: what answers nothing else answers this. */
  anchor?: number;
  /** Goes before an album or a forward in such a chat, since these can answer nothing. */
  albumHeading?: string;
  dress(entry: Entry): { header?: FormattedText | string; footer?: string };
}

interface Part {
  call: Call;
  /** The entry that it carries, if it is one alone. */
  entry?: Entry;
  seqs?: number[];
  decorated?: boolean;
  piece?: number;
  last: boolean;
}

const otherSide = (side: Side): Side => side === "staff" ? "customer" : "staff";

const isIn = ({ address, holder }: Target, spot?: Spot): spot is Spot =>
  spot?.chat === address.chat_id && spot.holder === holder;

export function reactionCall({ chat, id }: Spot, emoji: string | undefined) {
  const reaction = emoji ? [{ type: "emoji", emoji } as ReactionTypeEmoji] : [];
  return { method: "setMessageReaction", payload: { chat_id: chat, message_id: id, reaction } } satisfies Call;
}

/** An edit of a message that was still queued changes nothing: the copy was made of the edited message. */
export const NOT_MODIFIED = /message is not modified/i;

export const singleStep = (call: Call): Plan<Step> => ({ ...call, note: { step: "part", seqs: [], last: true } });

/** The next call of a post that is about an entry, or nothing if there is none to make. */
export async function nextCall(tx: DeskReader, post: Post, target: Target): Promise<Plan<Step> | undefined> {
  // An edit that has begun to go as a new message goes on so.
  if (post.kind !== "entry" && !post.part) {
    const [entry, spot] = await Promise.all([
      entries.get(tx, [post.ticket, post.seq!]),
      spots.get(tx, post.ticket, post.seq!, target.side),
    ]);
    if (!entry?.content || !isIn(target, spot)) return undefined;
    if (post.kind === "reaction") return singleStep(reactionCall(spot, post.emoji));
    const words = spot.decorated ? decorate(entry, await dressOf(tx, entry, target)) : formatted(entry.content);
    const call = words && editCall(entry.content, words, spot);
    if (call) return singleStep(call);
  }
  const album = post.album === undefined ? undefined : await albums.get(tx, post.album);
  if (album?.refused) return undefined;
  const waitMs = album ? album.lastAt + ALBUM_QUIET_MS - tx.now() : 0;
  if (waitMs > 0) return { waitMs };

  const part = await nextPart(tx, post, album?.seqs ?? (post.seq === undefined ? [] : [post.seq]), target);
  if (!part) return undefined;
  const { call, entry, seqs = [], decorated, piece, last } = part;
  const note: Step = { step: "part", seqs, decorated, piece, last };
  if (call.method !== "sendDocument" || !entry || !uploadIn(entry.content)) return { ...call, note };
  // A queued call is JSON, and cannot hold the bytes.
  return { run: (ctx) => sendUpload(ctx, entry, call.payload), chat: target.address.chat_id, note };
}

/** The header, the entries or the footer. It goes by what has gone, since an album can grow or fall apart meanwhile. */
async function nextPart(tx: DeskReader, post: Post, seqs: number[], target: Target): Promise<Part | undefined> {
  const { ticket, retreat = 0, upTo = 0, part: begun } = post;
  const { side, address } = target;
  const [found, originals] = await Promise.all([
    entries.getMany(tx, seqs.map((seq) => [ticket, seq])),
    Promise.all(seqs.map((seq) => spots.get(tx, ticket, seq, otherSide(side)))),
  ]);
  const items = found.flatMap((entry, at) => {
    // A reply may have become a note while it waited.
    if (!entry?.content || (side !== "staff" && entry.kind !== "staff")) return [];
    // An echo of a reply for staff is never a copy of what the customer was sent.
    // Nor is the customer sent a copy of that echo, or of words that have been changed since.
    const stale = entry.reworded || originals[at]?.decorated || originals[at]?.split;
    const source = entry.kind === otherSide(side) && !stale && !target.holder ? originals[at] : undefined;
    return [{ entry, source, original: retreat < RETREAT.noCopy ? source : undefined }];
  });
  if (!items[0]) return undefined;
  const dress = await dressOf(tx, items[0].entry, target, post.kind === "edit");
  const { header, footer } = dress;
  const say = (words: FormattedText | string, reply_parameters?: ReplyParameters): Call => ({
    method: "sendMessage",
    payload: { ...address, ...joinText([words]), reply_parameters },
  });
  const unsent = items.filter(({ entry }) => entry.seq > upTo);
  const [next] = unsent;
  if (!next) return footer ? { call: say(footer), last: true } : undefined;

  const reply_parameters = await replyParameters(tx, next.entry, target, retreat);
  const together = unsent.length > 1 && unsent.every(({ original }) => original);
  const dressed = !begun && items.length === 1 && retreat < RETREAT.wordsOnly ? decorate(next.entry, dress) : undefined;
  const { kind, attachment } = next.entry.content!;
  // A forward names its author, and is of use only for what cannot be built anew.
  const forwards = retreat === RETREAT.noCopy && kind !== "text" && !attachment && next.source &&
    (side === "staff" || tx.settings.show_staff_names);
  const heading = header || (together || forwards ? target.albumHeading : undefined);
  if (heading && !begun && !dressed) return { call: say(heading, reply_parameters), last: false };
  const media = target.holder && retreat < RETREAT.noCopy && albumOf(unsent.map(({ entry }) => entry));
  if (media) {
    const call: Call = { method: "sendMediaGroup", payload: { ...address, media, reply_parameters } };
    return { call, seqs: unsent.map(({ entry }) => entry.seq), last: !footer };
  }
  if (together) {
    unsent.sort((a, b) => a.original!.id - b.original!.id);
    const message_ids = unsent.map(({ original }) => original!.id);
    return {
      call: { method: "copyMessages", payload: { ...address, from_chat_id: next.original!.chat, message_ids } },
      seqs: unsent.map(({ entry }) => entry.seq),
      last: !footer,
    };
  }
  const calls: Call[] = forwards
    ? [{
      method: "forwardMessage",
      payload: { ...address, from_chat_id: next.source!.chat, message_id: next.source!.id },
    }]
    : messageCalls(next.entry, next.original, dressed, retreat, { ...address, reply_parameters });
  const piece = Math.min(post.piece ?? 0, calls.length - 1);
  const call = calls[piece];
  if (!call) return undefined;
  if (piece < calls.length - 1) return { call, piece: piece + 1, last: false };
  return {
    call,
    entry: next.entry,
    seqs: [next.entry.seq],
    decorated: dressed && true,
    last: Boolean(dressed) || (unsent.length === 1 && !footer),
  };
}

type Dress = ReturnType<Target["dress"]>;

/** The target's header and footer, with what a bare copy would not show. */
async function dressOf(tx: DeskReader, entry: Entry, target: Target, edited = false): Promise<Dress> {
  const dress = target.dress(entry);
  const content = entry.content!;
  const forStaff = target.side === "staff";
  if (!edited && !content.live && !(forStaff && (content.forwarded || content.answers))) return dress;
  const language = forStaff ? tx.settings.staff_language : (await users.get(tx, target.address.chat_id))?.language;
  const t = await tx.translator(language);
  const remarks = [
    ...edited ? [t("remark-edited")] : [],
    ...forStaff ? provenanceOf(t, content) : [],
    ...content.live ? [t("remark-live")] : [],
  ].map((text) => ({ text, entities: [{ type: "italic" as const, offset: 0, length: text.length }] }));
  return { ...dress, header: joinText([dress.header, ...remarks], "\n") };
}

/** The words with their header and footer, if there are any and one message can hold them all. */
function decorate(entry: Entry, { header, footer }: Dress): FormattedText | undefined {
  if (!header && !footer) return undefined;
  const { kind } = entry.content!;
  const whole = joinText([joinText([header, formatted(entry.content!)], "\n"), footer], "\n\n");
  return holds(kind, whole) ? whole : undefined;
}

async function replyParameters(
  tx: DeskReader,
  entry: Entry,
  target: Target,
  retreat: number,
): Promise<ReplyParameters | undefined> {
  const { replyTo } = entry;
  const spot = replyTo && await spots.get(tx, entry.ticket, replyTo.seq, target.side);
  const answered = isIn(target, spot) ? spot.id : undefined;
  const message_id = retreat >= RETREAT.wordsOnly ? undefined : answered ?? target.anchor;
  const quote = answered && replyTo?.quote && retreat < RETREAT.noQuote ? formatted(replyTo.quote) : undefined;
  return message_id
    ? { message_id, allow_sending_without_reply: true, quote: quote?.text, quote_entities: quote?.entities }
    : undefined;
}

/** One call, or several for words that one message cannot hold. */
function messageCalls(
  entry: Entry,
  original: Spot | undefined,
  dressed: FormattedText | undefined,
  retreat: number,
  common: Target["address"] & { reply_parameters?: ReplyParameters },
): Call[] {
  const { kind, attachment } = entry.content!;
  const words = dressed ?? formatted(entry.content!);
  const caption = CAPTIONED.includes(kind) ? { caption: words.text, caption_entities: words.entities } : {};
  // A copy can take a new caption, but not a new text.
  if (original && !(dressed && kind === "text")) {
    const payload = { ...common, from_chat_id: original.chat, message_id: original.id, ...(dressed && caption) };
    return [{ method: "copyMessage", payload }];
  }
  const upload = uploadIn(entry.content);
  if (retreat < RETREAT.wordsOnly && upload) {
    return [{ method: "sendDocument", payload: { ...common, document: upload.ref, ...caption } }];
  }
  if (retreat < RETREAT.wordsOnly && attachment?.ref.startsWith(TELEGRAM_REF)) {
    const as = kind === "live_photo" ? "photo" : kind;
    const method = `send_${as}`.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
    return [{
      method,
      payload: {
        ...common,
        [as]: attachment.ref.slice(TELEGRAM_REF.length),
        has_spoiler: attachment.spoiler,
        ...caption,
      },
    } as Call];
  }
  if (retreat < RETREAT.noCopy && kind === "location") {
    const [latitude = NaN, longitude = NaN] = words.text.split(", ").map(Number);
    return [{ method: "sendLocation", payload: { ...common, latitude, longitude } }];
  }
  const label = kind === "text" || (kind === "rich_message" && words.text)
    ? ""
    : `[${[kind, attachment?.name].filter(Boolean).join(": ")}]`;
  return splitText(joinText([label, words], "\n")).map(({ text, entities }) => ({
    method: "sendMessage",
    payload: { ...common, text, entities: retreat < RETREAT.wordsOnly ? entities : undefined },
  }));
}
