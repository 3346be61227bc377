import * as z from "zod";
import { downloadFile, fileResponse, Refusal, shortenText, TELEGRAM_LIMITS } from "../../../bot/mod.ts";
import { type Content, entries, type Entry } from "../core/records.ts";
import { readUpload, type Upload, uploadIn, withUpload } from "../core/uploads.ts";
import { TELEGRAM_REF } from "../telegram/content.ts";
import { type Context, idText } from "./common.ts";
import { namedFile } from "./file_names.ts";
import { MAX_DOWNLOAD } from "./views.ts";

export const bySeq = z.object({ id: idText, seq: idText });
export const uploadForm = z.strictObject({
  file: z.file().min(1, "is empty"),
  // Browsers put a carriage return before each line break of a form.
  message: z.string().overwrite((text) => text.replaceAll("\r\n", "\n")).trim().max(TELEGRAM_LIMITS.caption).default("")
    .describe("The caption"),
  as_photo: z.stringbool().default(false).describe("Send a JPEG, PNG or WebP as a photo, which Telegram compresses"),
});

const PHOTO = /^image\/(jpeg|png|webp)$/;

/** Unless a photo is asked for, it goes as a document, so that Telegram keeps the bytes as they are. */
export async function withAttachment<T>(
  ctx: Context,
  { file, message, as_photo }: z.infer<typeof uploadForm>,
  send: (content: Content, upload: Upload) => Promise<T>,
): Promise<T> {
  // The name ends up in a multipart header.
  const name = shortenText(file.name.toWellFormed().replace(/[\p{Cc}"\\/;]/gu, "_").trim(), 200) || "file";
  const mimeType = /^[\w.+-]{1,64}\/[\w.+-]{1,128}(?=;|$)/.exec(file.type)?.[0];
  const kind = as_photo && PHOTO.test(mimeType ?? "") ? "photo" : "document";
  return await withUpload(
    ctx,
    await file.bytes(),
    (upload) => send({ kind, text: message, attachment: { ...upload, name, mimeType } }, upload),
  );
}

export async function serveAttachment(
  ctx: Context,
  { id, seq }: z.infer<typeof bySeq>,
  maySee: (entry: Entry) => boolean = () => true,
): Promise<Response> {
  const load = async () => {
    const entry = await entries.get(ctx.db, [id, seq]);
    return entry && maySee(entry) ? entry.content : undefined;
  };
  let content = await load();
  const upload = uploadIn(content);
  if (upload) {
    const bytes = await readUpload(ctx.db, upload);
    if (bytes) return fileResponse(bytes, content!.attachment!);
    // It has just reached Telegram.
    content = await load();
  }
  const file = namedFile(id, seq, content);
  if (!file?.ref.startsWith(TELEGRAM_REF)) throw new Refusal("not_found", "no-attachment");
  if ((file.size ?? 0) > MAX_DOWNLOAD) throw new Refusal("conflict", "file-too-large");
  return fileResponse(await downloadFile(ctx.db, file.ref.slice(TELEGRAM_REF.length)), file);
}
