// Fits a reply to what a channel can carry.
import { type FormattedText, joinText, splitText, TELEGRAM_LIMITS, type Translate } from "../../../bot/mod.ts";
import { type ChannelAbilities, isTelegramOnly, type TextSpan } from "./channels.ts";
import type { Content, Entry, Ticket } from "./records.ts";
import type { DeskSettings } from "./settings.ts";
import { dressOf } from "./telling.ts";
import { MAX_TEXT } from "./vocabulary.ts";

export interface Piece {
  text: string;
  format?: TextSpan[];
}

const mib = (bytes: number) => `${Math.ceil(bytes / 2 ** 20 * 10) / 10}`;

/** A reply's words between the header and the footer. */
export function dressed(settings: DeskSettings, ticket: Ticket, entry: Entry, remark?: string): Piece {
  const { header, footer } = dressOf(settings, ticket, entry);
  const { text, format } = entry.content!;
  const words = { text, entities: format as FormattedText["entities"] };
  const whole = joinText([joinText([header, remark, words], "\n"), footer], "\n\n");
  return { text: whole.text, format: whole.entities };
}

/** Puts the address of each link after its words. */
function spelledOut({ text, format = [] }: Piece): string {
  const links = format.filter(({ url, offset, length }) =>
    url && !url.startsWith("tg://user") && text.slice(offset, offset + length) !== url
  ).map(({ url, offset, length }) => ({ url, end: offset + length })).sort((a, b) => a.end - b.end);
  const spelled = links.map(({ url, end }, at) => `${text.slice(links[at - 1]?.end ?? 0, end)} (${url})`);
  return spelled.join("") + text.slice(links.at(-1)?.end ?? 0);
}

/** At least one piece, which is empty for a file without words. */
export function piecesOf(whole: Piece, { format, length = MAX_TEXT }: ChannelAbilities): Piece[] {
  const words = format ? { text: whole.text, entities: whole.format as FormattedText["entities"] } : spelledOut(whole);
  const pieces = splitText(words, length).map(({ text, entities }) => ({ text, ...entities && { format: entities } }));
  return pieces.length > 0 ? pieces : [{ text: "" }];
}

export const carriesFile = (content: Content) => content.attachment !== undefined && !isTelegramOnly(content);

/** Why a file of this size cannot go, if it cannot. */
export function fileObstacle(t: Translate, channel: string, { files }: ChannelAbilities, size = 0): string | undefined {
  if (!files) return t("channel-no-files", { channel });
  if (size > files) return t("channel-file-too-large", { channel, size: mib(size), max: mib(files) });
  return size > TELEGRAM_LIMITS.download ? t("channel-file-not-fetched") : undefined;
}

/** Why a reply cannot go at all. Words without their file would mislead, so they stay with it. */
export function obstacleTo(t: Translate, channel: string, can: ChannelAbilities, content: Content): string | undefined {
  if (carriesFile(content)) return fileObstacle(t, channel, can, content.attachment!.size);
  return content.text.trim() ? undefined : t("channel-cannot-show", { channel, kind: content.kind });
}
