import * as z from "zod";
import { TELEGRAM_LIMITS } from "../../../bot/mod.ts";
import { uploadContent } from "../core/files.ts";
import type { Content } from "../core/records.ts";
import { type Upload, withUpload } from "../core/uploads.ts";
import { type Context, idText } from "./common.ts";

export const bySeq = z.object({ id: idText, seq: idText });
export const uploadForm = z.strictObject({
  file: z.file().min(1, "is empty"),
  // Browsers put a carriage return before each line break of a form.
  message: z.string().overwrite((text) => text.replaceAll("\r\n", "\n")).trim().max(TELEGRAM_LIMITS.caption).default("")
    .describe("The caption"),
  as_photo: z.stringbool().default(false).describe("Send a JPEG, PNG or WebP as a photo, which Telegram compresses"),
});

export async function withAttachment<T>(
  ctx: Context,
  { file, message, as_photo }: z.infer<typeof uploadForm>,
  send: (content: Content, upload: Upload) => Promise<T>,
): Promise<T> {
  return await withUpload(
    ctx,
    await file.bytes(),
    (upload) => send(uploadContent(upload, file, message, as_photo), upload),
  );
}
