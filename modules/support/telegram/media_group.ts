import type { InputMediaPhoto } from "grammy/types";
import type { Entry } from "../core/records.ts";
import { TELEGRAM_REF } from "../core/vocabulary.ts";
import { formatted } from "./content.ts";

/** The kinds that can share an album. */
const MIXES = [["photo", "video"], ["document"], ["audio"]];
const MAX_PARTS = 10;

/** These entries as one album, built from their files' ids, if they can make one. */
export function albumOf(entries: Entry[]): InputMediaPhoto[] | undefined {
  const contents = entries.map(({ content }) => content!);
  const fits = MIXES.some((kinds) =>
    contents.every(({ kind, attachment }) => kinds.includes(kind) && attachment?.ref.startsWith(TELEGRAM_REF))
  );
  if (!fits || contents.length < 2 || contents.length > MAX_PARTS) return undefined;
  return contents.map((content) => {
    const { text: caption, entities: caption_entities } = formatted(content);
    const { ref, spoiler: has_spoiler } = content.attachment!;
    const media = ref.slice(TELEGRAM_REF.length);
    return { type: content.kind, media, has_spoiler, caption, caption_entities } as InputMediaPhoto;
  });
}
