import type { InlineQueryResult } from "grammy/types";
import { snapshot } from "../content.ts";
import { badRequest } from "../errors.ts";
import { readMarkup } from "../markup.ts";
import { byteLength, longerThan, readText } from "../text.ts";
import type { Query, World } from "../world.ts";
import type { Methods } from "./method.ts";
import { TELEGRAM_LIMITS } from "../../../base/telegram_limits.ts";

/** How long Telegram keeps trying to deliver each kind. Its deadline for answers is unpublished. */
const LIFETIME_MS = { callback: 150_000, inline: 30_000 };

export const queryMethods: Methods = {
  answerCallbackQuery({ callback_query_id, text, show_alert, url }, { world }) {
    const query = openQuery(world, "callback", callback_query_id);
    if (longerThan(text ?? "", TELEGRAM_LIMITS.callbackAnswer)) throw badRequest("MESSAGE_TOO_LONG");
    query.answer = snapshot({ text, show_alert, url });
    world.changed();
    return true;
  },

  answerInlineQuery({ inline_query_id, results = [] }, { world }) {
    const query = openQuery(world, "inline", inline_query_id);
    if (results.length > 50) throw badRequest("RESULTS_TOO_MUCH");
    if (new Set(results.map(({ id }) => id)).size < results.length) throw badRequest("RESULT_ID_DUPLICATE");
    results.forEach(checkResult);
    query.answer = [...results];
    world.changed();
    return true;
  },
};

function openQuery(world: World, kind: keyof typeof LIFETIME_MS, id: string): Query {
  const query = world.queries.get(String(id));
  if (query?.kind === kind && !query.answer && world.now() - query.askedAt <= LIFETIME_MS[kind]) return query;
  throw badRequest("query is too old and response timeout expired or query ID is invalid");
}

function checkResult(result: InlineQueryResult): void {
  if (!result.id || byteLength(result.id) > 64) throw badRequest("RESULT_ID_INVALID");
  if (result.type === "article" && !result.title) throw badRequest("ARTICLE_TITLE_EMPTY");
  readMarkup(result.reply_markup, false);
  const content = "input_message_content" in result ? result.input_message_content : undefined;
  if (content && "message_text" in content) readText({ ...content, text: content.message_text });
}
