import type { InlineQueryResultArticle } from "grammy/types";
import { type Ctx, escapeHtml } from "../../bot/mod.ts";
import { titleOf } from "./board.ts";
import { shares } from "./records.ts";
import type { Game } from "./rules.ts";
import { currentPlayer, summary } from "./statistics.ts";

/** The query only names a round. What is offered is read under the asker's id, so typing cannot forge it. */
export async function offerShares(ctx: Ctx, game: Game): Promise<void> {
  const { db, t, match: roundId } = ctx;
  const { id, first_name: name } = ctx.from!;
  const player = await currentPlayer(ctx, id);
  const result = roundId
    ? await shares.get(db, [id, roundId])
    : (await shares.page(db, { index: "time", prefix: [id], reverse: true, limit: 1 })).items[0];
  const offers: InlineQueryResultArticle[] = [];
  if (result) {
    const score = `${titleOf(game, result.day, t)} ${result.wonIn ?? "X"}/${game.maxTries}`;
    offers.push(article("result", t("share-result"), score, escapeHtml([score, ...result.squares].join("\n"))));
  }
  if (!roundId && player.played > 0) {
    offers.push(article("statistics", t("share-statistics"), game.title, summary(game, name, player, t)));
  }
  await ctx.answerInlineQuery(offers, { cache_time: 0 });
}

function article(id: string, title: string, description: string, html: string): InlineQueryResultArticle {
  return { type: "article", id, title, description, input_message_content: { message_text: html, parse_mode: "HTML" } };
}
