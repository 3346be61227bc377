// Sends a stored file to Telegram, whose copy then replaces ours.
import type { Message } from "grammy/types";
import { GrammyError, InputFile } from "grammy/web";
import type { Call, ModuleContext } from "../../../bot/mod.ts";
import { entries, type Entry } from "../core/records.ts";
import type { DeskTx } from "../core/settings.ts";
import { deleteUpload, readUpload, uploadIn } from "../core/uploads.ts";
import { contentOf, TELEGRAM_REF } from "./content.ts";

type Payload = Extract<Call, { method: "sendDocument" }>["payload"];

export async function sendUpload(ctx: ModuleContext, entry: Entry, payload: Payload): Promise<Message> {
  const { chat_id, document: _, ...rest } = payload;
  const bytes = await readUpload(ctx.db, uploadIn(entry.content)!);
  const document = bytes ? new InputFile(bytes, entry.content!.attachment!.name) : await fileIdOf(ctx, entry);
  const send = (chat: number | string) =>
    ctx.api.sendDocument(chat, document, { ...rest, disable_content_type_detection: true });
  return await send(chat_id).catch((error) => {
    const moved = error instanceof GrammyError && error.parameters.migrate_to_chat_id;
    if (!moved) throw error;
    return send(moved);
  });
}

/** The post to the other side went first, and the chunks are gone. */
async function fileIdOf(ctx: ModuleContext, { ticket, seq }: Entry): Promise<string> {
  const ref = (await entries.get(ctx.db, [ticket, seq]))?.content?.attachment?.ref;
  if (!ref?.startsWith(TELEGRAM_REF)) throw new Error("the upload is no longer stored");
  return ref.slice(TELEGRAM_REF.length);
}

/** Posts that are still queued go by the file id from now on, so none needs the chunks. */
export async function adoptFile(tx: DeskTx, entry: Entry, sent: Message): Promise<void> {
  const upload = uploadIn(entry.content);
  const copy = upload && contentOf(sent);
  if (!upload || !copy?.attachment) return;
  const attachment = { ...entry.content!.attachment, ref: copy.attachment.ref };
  await entries.put(tx, { ...entry, content: { ...entry.content!, kind: copy.kind, attachment } });
  deleteUpload(tx, upload);
}
