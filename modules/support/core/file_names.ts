import type { Content } from "./records.ts";

/** Telegram gives no type for these, or need not. */
const USUAL_TYPES = new Map([
  ["photo", "image/jpeg"],
  ["voice", "audio/ogg"],
  ["audio", "audio/mpeg"],
  ["sticker", "image/webp"],
  ["video", "video/mp4"],
  ["video_note", "video/mp4"],
  ["live_photo", "video/mp4"],
  ["animation", "video/mp4"],
]);
/** Where the extension is not the type's last word. */
const EXTENSIONS = new Map([
  ["image/jpeg", "jpg"],
  ["audio/mpeg", "mp3"],
  ["audio/mp4", "m4a"],
  ["video/quicktime", "mov"],
  ["text/plain", "txt"],
  ["application/x-tgsticker", "tgs"],
]);

/** An entry's file with a name and a type, which photos, voice messages and the like come without. */
export function namedFile(ticket: number, seq: number, content: Content | undefined): Content["attachment"] {
  if (!content?.attachment) return undefined;
  const { kind, attachment } = content;
  const { name, mimeType = USUAL_TYPES.get(kind) } = attachment;
  const extension = EXTENSIONS.get(mimeType ?? "") ?? /\/(?:x-)?([a-z0-9]{2,4})$/.exec(mimeType ?? "")?.[1] ?? "bin";
  return { ...attachment, mimeType, name: name || `${kind}-${ticket}-${seq}.${extension}` };
}
