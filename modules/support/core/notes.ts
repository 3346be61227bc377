import { joinText, pulse } from "../../../bot/mod.ts";
import { withNewMentions } from "./mentions.ts";
import { type Content, entries, type Entry } from "./records.ts";
import { ticketChanged } from "./search_index.ts";
import type { DeskTx } from "./settings.ts";

/** Past this, a further part starts a note of its own. */
const MAX_JOINED = 32_768;

/** A note's words, as the messages that they came in. */
function piecesOf({ content, pieces = [content!.text.length] }: Entry): Pick<Content, "text" | "format">[] {
  let start = 0;
  return pieces.map((length) => {
    const from = start;
    start += length;
    const format = content!.format?.filter(({ offset }) => offset >= from && offset < start)
      .map((span) => ({ ...span, offset: span.offset - from }));
    return { text: content!.text.slice(from, start), format };
  });
}

/** Replaces one of the messages that make up a note, or adds the next. Resolves to whether there is such a note. */
export async function writePiece(
  tx: DeskTx,
  { ticket, seq, piece }: { ticket: number; seq: number; piece: number },
  content: Content,
): Promise<boolean> {
  const entry = await entries.get(tx, [ticket, seq]);
  if (entry?.kind !== "note" || !entry.content) return false;
  const pieces = piecesOf(entry);
  const added = piece >= pieces.length;
  if (added && entry.content.text.length + content.text.length > MAX_JOINED) return false;
  pieces[Math.min(piece, pieces.length)] = content;
  const words = joinText(pieces.map(({ text, format }) => ({ text, entities: format as [] | undefined })));
  const written = {
    ...entry,
    content: { ...piece === 0 ? content : entry.content, text: words.text, format: words.entities },
    pieces: pieces.length > 1 ? pieces.map(({ text }) => text.length) : undefined,
    editedAt: added ? entry.editedAt : tx.now(),
  };
  await entries.put(tx, await withNewMentions(tx, written));
  ticketChanged(tx, ticket);
  pulse.beat(tx, "tickets");
  return true;
}
