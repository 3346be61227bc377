// Turns a staff message in Telegram into a reply or a note, once its audience is known.
import { type Author, previewOf } from "../core/case.ts";
import { execute } from "../core/desk.ts";
import type { ActionResult } from "../core/extension.ts";
import type { Inbound } from "../core/intents.ts";
import { writePiece } from "../core/notes.ts";
import { type Content, tickets } from "../core/records.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";
import { MAX_TEXT } from "../core/vocabulary.ts";
import type { Source } from "./posting.ts";
import { type Link, links, routeOf } from "./routes.ts";
import type { Said } from "./surroundings.ts";

type Written = Omit<Inbound, "source"> & { source: Source };

function paramsOf(content: Content): { text: string } {
  const fits = content.kind === "text" && content.text.length <= MAX_TEXT && content.text.trim();
  return { text: fits ? content.text : previewOf(content) };
}

async function link(tx: DeskTx, { chat, id }: Source, ticket: number, rest: Pick<Link, "seq" | "role" | "piece">) {
  links.put(tx, [chat, id], { ...routeOf((await tickets.get(tx, ticket))!), ...rest });
}

export async function sendReply(
  tx: DeskTx,
  ctx: DeskCtx,
  author: Author,
  ticket: number,
  { source, ...written }: Written,
): Promise<ActionResult> {
  // Colleagues cannot see a private chat, so a reply from there is echoed to them like one from the console.
  const inGroup = source.chat < 0;
  const result = await execute(tx, {
    ...author,
    action: "reply",
    ticket,
    params: paramsOf(written.content),
    message: { ...written, source: inGroup ? { channel: "telegram", handle: source } : undefined },
    language: ctx.user?.language,
  });
  if (result.ok && !inGroup) await link(tx, source, ticket, { role: "own", seq: result.data.seq as number });
  return result;
}

/** With `joins`, the words go on the end of that note if there is room. */
export async function addNote(
  tx: DeskTx,
  ctx: DeskCtx,
  author: Author,
  ticket: number,
  { content, source }: Written,
  joins?: Said["note"],
): Promise<{ ok: boolean; detail: string; note?: Said["note"] }> {
  let note = joins && { seq: joins.seq, piece: joins.piece + 1 };
  let detail = "";
  if (!note || !await writePiece(tx, { ticket, ...note }, content)) {
    const request = { action: "add_internal_note", ticket, params: paramsOf(content), message: { content } };
    const result = await execute(tx, { ...author, ...request, language: ctx.user?.language });
    if (!result.ok) return { ok: false, detail: result.detail };
    note = { seq: result.data.seq as number, piece: 0 };
    detail = result.detail;
  }
  await link(tx, source, ticket, { role: "internal", ...note });
  return { ok: true, detail, note };
}
