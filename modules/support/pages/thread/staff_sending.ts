import type { Listing } from "../../../../bot/mod.ts";
import { type ApiClient, ApiError } from "../../../_ui/mod.ts";
import type { DraftStore } from "./draft.ts";
import type { ThreadEntry } from "./history.ts";
import { parseMarkup } from "./markup.ts";
import { sendDraft } from "./sending.ts";

export type Mode = "reply" | "note";

/** The server doubts only words that may hold a command. Its other conflicts are not the writer's to overrule. */
const MAY_BE_COMMAND = /^[^\p{L}]*[/／\\]|[/／]note/iu;

/** The first message after entry `seen` that is the customer's or a colleague's. */
export function firstNews(entries: ThreadEntry[], seen: number | undefined, me: number): ThreadEntry | undefined {
  const isNews = ({ kind, origin, author_id, taken_back_at }: ThreadEntry) =>
    kind === "customer" || ((kind === "staff" || taken_back_at) && origin !== "rule" && author_id !== me);
  return entries.find((entry) => entry.id > (seen ?? Infinity) && isNews(entry));
}

/** Stops the draft if there is news among `entries`, oldest first. They count as seen, so the next try goes. */
export function stopForNews(store: DraftStore, entries: ThreadEntry[], me: number): boolean {
  const { seen } = store.now;
  const stops = firstNews(entries, seen, me) !== undefined;
  store.change({ seen: entries.at(-1)?.id, ...stops && { stoppedAfter: seen, error: undefined } });
  return stops;
}

/** Rejects if it has not all gone. The draft then says why. */
export async function sendAsStaff(
  api: ApiClient,
  store: DraftStore,
  { ticket, mode, me }: { ticket: number; mode: Mode; me: number },
): Promise<void> {
  const base = `/tickets/${ticket}`;
  const { text: typed, quote, macro, mentions = [], seen, confirmed, files } = store.now;
  const { text, format } = parseMarkup(typed);
  const words = { format: format.length > 0 ? format : undefined, reply_to: quote?.seq, quote: quote?.picked };
  const ask = text !== "" && confirmed !== typed;
  try {
    await sendDraft(api, store, text, ({ worded, file, last }) => {
      if (mode === "note") {
        const mention_ids = mentions.filter((mention) => text.includes(mention.typed)).map(({ id }) => id);
        return { path: `${base}/notes`, fields: { text, ...words, mention_ids } };
      }
      if (!text && files.length === 0) return { path: `${base}/macros/${macro!.name}`, fields: {} };
      return {
        path: `${base}/${file ? "attachments" : "reply"}?ask=${worded && ask}`,
        fields: {
          message: worded ? text : "",
          ...worded && { ...words, last_seen: seen },
          macro: last ? macro?.name : undefined,
        },
      };
    });
  } catch (error) {
    if (mode === "reply" && error instanceof ApiError && error.status === 409) {
      const { items } = await api.get<Listing<ThreadEntry>>(`${base}/history`, { limit: 100 });
      if (!stopForNews(store, items.reverse(), me) && ask && MAY_BE_COMMAND.test(text)) store.change({ asked: typed });
    }
    throw error;
  }
}
