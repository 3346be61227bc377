// Sends a stored file to Telegram, whose copy then replaces ours.
import type { Message } from "grammy/types";
import { GrammyError, InputFile } from "grammy/web";
import type { Call, ModuleContext } from "../../../bot/mod.ts";
import { entries, type Entry } from "../core/records.ts";
import type { DeskTx } from "../core/settings.ts";
import { deleteUpload, readUpload, uploadIn } from "../core/uploads.ts";
import { TELEGRAM_REF } from "../core/vocabulary.ts";
import { contentOf } from "./content.ts";

type Payload = Extract<Call, { method: "sendDocument" }>["payload"];

/** Too large, too narrow, not an image after all, or photos are forbidden in that chat. */
const NOT_AS_PHOTO = /^Bad Request: .*(photo|image|too big)/i;

export async function sendUpload(ctx: ModuleContext, entry: Entry, payload: Payload): Promise<Message> {
  const { chat_id, document: _, ...rest } = payload;
  const bytes = await readUpload(ctx.db, uploadIn(entry.content)!);
  const { kind, file } = bytes
    ? { kind: entry.content!.kind, file: new InputFile(bytes, entry.content!.attachment!.name) }
    : await adopted(ctx, entry);
  const asDocument = (chat: number | string) =>
    ctx.api.sendDocument(chat, file, { ...rest, disable_content_type_detection: true });
  const send = (chat: number | string) =>
    kind !== "photo" ? asDocument(chat) : ctx.api.sendPhoto(chat, file, rest).catch((error) => {
      if (bytes && error instanceof GrammyError && NOT_AS_PHOTO.test(error.description)) return asDocument(chat);
      throw error;
    });
  return await send(chat_id).catch((error) => {
    const moved = error instanceof GrammyError && error.parameters.migrate_to_chat_id;
    if (!moved) throw error;
    return send(moved);
  });
}

/** The post to the other side went first, and the chunks are gone. */
async function adopted(ctx: ModuleContext, { ticket, seq }: Entry): Promise<{ kind: string; file: string }> {
  const content = (await entries.get(ctx.db, [ticket, seq]))?.content;
  const ref = content?.attachment?.ref;
  if (!ref?.startsWith(TELEGRAM_REF)) throw new Error("the upload is no longer stored");
  return { kind: content!.kind, file: ref.slice(TELEGRAM_REF.length) };
}

/** Posts that are still queued go by the file id from now on, so none needs the chunks. */
export async function adoptFile(tx: DeskTx, entry: Entry, sent: Message): Promise<void> {
  const upload = uploadIn(entry.content);
  const copy = upload && contentOf(sent);
  if (!upload || !copy?.attachment) return;
  const ours = entry.content!.attachment!;
  // Telegram makes a JPEG of every photo.
  const attachment = copy.kind === "photo"
    ? { ...copy.attachment, name: ours.name?.replace(/\.(png|webp)$/i, ".jpg") }
    : { ...ours, ref: copy.attachment.ref };
  await entries.put(tx, { ...entry, content: { ...entry.content!, kind: copy.kind, attachment } });
  deleteUpload(tx, upload);
}
