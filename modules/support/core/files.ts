// A message's file, whether it is still in the store or Telegram has it.
import { downloadFile, fileResponse, type KVReader, Refusal, shortenText, TELEGRAM_LIMITS } from "../../../bot/mod.ts";
import { namedFile } from "./file_names.ts";
import { type Content, entries, type Entry } from "./records.ts";
import { readUpload, type Upload, uploadIn } from "./uploads.ts";
import { TELEGRAM_REF } from "./vocabulary.ts";

const PHOTO = /^image\/(jpeg|png|webp)$/;

/** Unless a photo is asked for, it goes as a document, so that Telegram keeps the bytes as they are. */
export function uploadContent(upload: Upload, file: { name: string; type: string }, text: string, asPhoto: boolean) {
  // The name ends up in a multipart header.
  const name = shortenText(file.name.toWellFormed().replace(/[\p{Cc}"\\/;]/gu, "_").trim(), 200) || "file";
  const mimeType = /^[\w.+-]{1,64}\/[\w.+-]{1,128}(?=;|$)/.exec(file.type)?.[0];
  const kind = asPhoto && PHOTO.test(mimeType ?? "") ? "photo" : "document";
  return { kind, text, attachment: { ...upload, name, mimeType } } satisfies Content;
}

export async function serveFile(
  db: KVReader,
  ticket: number,
  seq: number,
  maySee: (entry: Entry) => boolean = () => true,
): Promise<Response> {
  const load = async () => {
    const entry = await entries.get(db, [ticket, seq]);
    return entry && maySee(entry) ? entry.content : undefined;
  };
  let content = await load();
  const upload = uploadIn(content);
  if (upload) {
    const bytes = await readUpload(db, upload);
    if (bytes) return fileResponse(bytes, content!.attachment!);
    // It has just reached Telegram.
    content = await load();
  }
  const file = namedFile(ticket, seq, content);
  if (!file?.ref.startsWith(TELEGRAM_REF)) throw new Refusal("not_found", "no-attachment");
  if ((file.size ?? 0) > TELEGRAM_LIMITS.download) throw new Refusal("conflict", "file-too-large");
  return fileResponse(await downloadFile(db, file.ref.slice(TELEGRAM_REF.length)), file);
}
