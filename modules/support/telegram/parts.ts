// What both directions do after one part of a post has gone, or been refused.
import type { Message } from "grammy/types";
import type { Call, FollowUp } from "../../../bot/mod.ts";
import { entries, type Ticket } from "../core/records.ts";
import type { DeskTx } from "../core/settings.ts";
import type { Post, Step } from "./queues.ts";
import { RETREAT } from "./render.ts";
import { albums, links, routeOf, type Side, tie } from "./routes.ts";
import { adoptFile } from "./upload.ts";

type PartStep = Extract<Step, { step: "part" }>;

/** Links what was sent to its ticket. `whole` is false if Telegram left something out of an album. */
export async function recordPart(
  tx: DeskTx,
  ticket: Ticket,
  side: Side,
  post: Post,
  { call, result, note }: { call?: Call; result: unknown; note: PartStep },
): Promise<{ whole: boolean }> {
  if (call?.method.startsWith("edit") || post.kind === "reaction") return { whole: true };
  const chat = call ? Number((call.payload as { chat_id: number }).chat_id) : (result as Message).chat.id;
  const ids = [result].flat().map((message) => (message as { message_id: number }).message_id);
  // Telegram skips what it cannot copy without saying which, so then no copy can be tied to its entry.
  const whole = note.seqs.length === 0 || ids.length === note.seqs.length;
  const sent = await entries.getMany(tx, whole ? note.seqs.map((seq) => [ticket.id, seq]) : []);
  // Only staff are sent notes.
  const about = side !== "staff" || post.seq === undefined
    ? undefined
    : sent.find((entry) => entry?.seq === post.seq) ?? await entries.get(tx, [ticket.id, post.seq]);
  for (const [at, id] of ids.entries()) {
    const entry = sent[at];
    const internal = side === "staff" && (post.kind === "notice" || about?.kind === "note");
    const role = internal ? "internal" : entry && entry.kind !== side ? "copy" : "card";
    const spot = { chat, id, decorated: note.decorated, split: post.piece ? true : undefined };
    if (entry && id) await tie(tx, side, spot, { ...routeOf(ticket), seq: entry.seq, role });
    else links.put(tx, [chat, id], { ...routeOf(ticket), role });
  }
  if (!call && sent[0]) await adoptFile(tx, (await entries.get(tx, [ticket.id, sent[0].seq]))!, result as Message);
  return { whole };
}

/** The post's next part, or the parts of its album that came while it was being sent. */
export async function whatFollows(tx: DeskTx, post: Post, note: PartStep): Promise<FollowUp<Post> | undefined> {
  const covered = Math.max(post.upTo ?? 0, ...note.seqs);
  if (!note.last) return { again: { ...post, part: (post.part ?? 0) + 1, upTo: covered, piece: note.piece } };
  const album = post.album === undefined ? undefined : await albums.get(tx, post.album);
  if (!album) return undefined;
  const late = album.seqs.filter((seq) => seq > covered);
  if (late.length === 0) return void albums.delete(tx, post.album!);
  albums.put(tx, [post.album!], { ...album, seqs: late });
  return { again: { ticket: post.ticket, kind: "entry", album: post.album } };
}

/** A plainer way to send an entry that Telegram refused, if one is left. */
export function retreatFrom(post: Post, description: string, furthest: number): FollowUp<Post> | undefined {
  const now = post.retreat ?? 0;
  const retreat = /quote/i.test(description) && now < RETREAT.noQuote
    ? RETREAT.noQuote
    : Math.max(now + 1, RETREAT.noCopy);
  return (post.kind === "entry" || post.kind === "edit") && retreat <= furthest
    ? { again: { ...post, retreat } }
    : undefined;
}
