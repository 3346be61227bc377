import type { InputMediaPhoto } from "grammy/types";
import { type Call, type FormattedText, TELEGRAM_LIMITS } from "../../../bot/mod.ts";
import type { Content } from "../core/records.ts";
import { MAX_TEXT, TELEGRAM_REF } from "../core/vocabulary.ts";
import { CAPTIONED } from "./content.ts";
import type { Spot } from "./routes.ts";

/** Whether one message of this kind can be given these words. */
export function holds(kind: string, { text }: FormattedText): boolean {
  return kind === "text" ? text.length <= MAX_TEXT : CAPTIONED.includes(kind) && text.length <= TELEGRAM_LIMITS.caption;
}

/** The call that makes the copy at `spot` say `words`, if it can be changed in place. */
export function editCall({ kind, attachment }: Content, words: FormattedText, spot: Spot): Call | undefined {
  if (spot.split || !holds(kind, words)) return undefined;
  const message = { chat_id: spot.chat, message_id: spot.id };
  if (kind === "text") return { method: "editMessageText", payload: { ...message, ...words } };
  if (!attachment) return undefined;
  const caption = { caption: words.text, caption_entities: words.entities };
  if (kind === "voice" || kind === "live_photo") {
    return { method: "editMessageCaption", payload: { ...message, ...caption } };
  }
  // The file itself may have been replaced.
  const media = {
    type: kind,
    media: attachment.ref.slice(TELEGRAM_REF.length),
    has_spoiler: attachment.spoiler,
    ...caption,
  } as InputMediaPhoto;
  return { method: "editMessageMedia", payload: { ...message, media } };
}
