import { escapeHtml, type Figure, type ModuleContext, type Translate, type Tx } from "../../bot/mod.ts";
import { isGroup } from "./board.ts";
import { tallyJob } from "./jobs.ts";
import { htmlOf } from "./language.ts";
import { isUser, newPlayer, players, resultId, results, shares, standings } from "./records.ts";
import type { Player, Result, Round, Sender, Standing, Table } from "./records.ts";
import type { Game } from "./rules.ts";

const TALLY_DELAY_MS = 1000;
const LEADERBOARD_ROWS = 10;
const BAR_WIDTH = 12;

export async function tallyUsers(ctx: ModuleContext, users: number[]): Promise<void> {
  for (const user of users) await tallyUser(ctx, user);
}

export async function recordResults(
  tx: Tx,
  table: Table,
  round: Round,
  took: Sender[],
  { won, squares }: { won: boolean; squares: string[] },
): Promise<void> {
  const users = new Map(took.map((user) => [user.id, user]));
  for (const user of users.values()) {
    await results.insert(tx, {
      user,
      chat: table.chat,
      at: tx.now(),
      sequence: table.finished,
      roundId: round.id,
      wonIn: won ? round.guesses.length : undefined,
      solved: won && round.guesses.at(-1)?.by.id === user.id,
      day: round.day,
      squares,
    });
  }
  if (users.size > 0) tx.schedule(tallyJob, [...users.keys()], tx.now() + TALLY_DELAY_MS);
}

export async function tallyChat(ctx: ModuleContext, chat: number): Promise<void> {
  for await (const { user } of results.all(ctx.db, { index: "chat", prefix: [chat] })) await tallyUser(ctx, user.id);
}

/** Oldest first, for the streak. A result is deleted in the commit that counts it. */
async function tallyUser({ db }: ModuleContext, user: number): Promise<void> {
  for await (const result of results.all(db, { prefix: [user] })) {
    await db.transaction(async (tx) => {
      const [pending, player] = await Promise.all([results.delete(tx, resultId(result)), players.get(tx, user)]);
      if (!pending) return;
      await players.put(tx, withResult(player ?? newPlayer(user), pending));
      if (pending.squares.length > 0) await shares.insert(tx, pending);
      if (!isGroup(pending)) return;
      const { chat, wonIn, solved } = pending;
      await addToStanding(tx, { chat, user: pending.user, played: 1, won: wonIn ? 1 : 0, solved: solved ? 1 : 0 });
    }, { step: `tally/${user}/${result.roundId}` });
  }
}

function withResult(player: Player, { wonIn }: Result): Player {
  const played = player.played + 1;
  if (!wonIn) return { ...player, played, streak: 0 };
  const streak = player.streak + 1;
  const tries = { ...player.tries, [wonIn]: (player.tries[wonIn] ?? 0) + 1 };
  return { ...player, played, won: player.won + 1, streak, bestStreak: Math.max(streak, player.bestStreak), tries };
}

export async function addToStanding(tx: Tx, gain: Standing): Promise<void> {
  const { played = 0, won = 0, solved = 0 } = await standings.get(tx, [gain.chat, gain.user.id]) ?? {};
  await standings.put(tx, { ...gain, played: played + gain.played, won: won + gain.won, solved: solved + gain.solved });
}

type Speaking = ModuleContext & { t: Translate };

/** A user's statistics, with every finished round counted. */
export async function currentPlayer(ctx: ModuleContext, user: number): Promise<Player> {
  await tallyUser(ctx, user);
  return await players.get(ctx.db, user) ?? newPlayer(user);
}

function figures({ played, won, streak, bestStreak }: Player, t: Translate): Figure[] {
  return [
    { label: t("figure-played"), value: played },
    { label: t("figure-win-rate"), value: `${played ? Math.round(100 * won / played) : 0}%` },
    { label: t("figure-streak"), value: streak },
    { label: t("figure-best-streak"), value: bestStreak },
  ];
}

/** Nothing for someone who has never finished a round. */
export async function activity(ctx: Speaking, game: Game, user: number): Promise<Figure[]> {
  const player = await currentPlayer(ctx, user);
  if (player.played === 0) return [];
  return figures(player, ctx.t).map(({ label, value }) => ({
    label: ctx.t("game-figure", { game: game.title, figure: label }),
    value,
  }));
}

/** One player's figures and chart, as HTML. */
export function summary(game: Game, name: string, player: Player, t: Translate): string {
  const heading = htmlOf(t)("statistics", { game: game.title, name });
  const lines = figures(player, t).map(({ label, value }) => escapeHtml(`${label}: ${value}`));
  return [heading, ...lines, "", t("chart"), chart(player, game.maxTries)].join("\n");
}

/** The sender's statistics and, in a group, its leaderboard, as HTML. */
export async function report(ctx: Speaking, game: Game, chat: number, sender: Sender): Promise<string> {
  const parts: string[] = [];
  const html = htmlOf(ctx.t);
  if (isUser(sender)) parts.push(summary(game, sender.name, await currentPlayer(ctx, sender.id), ctx.t));
  if (isGroup({ chat })) {
    await tallyChat(ctx, chat);
    const top = await standings.page(ctx.db, { index: "rank", prefix: [chat], reverse: true, limit: LEADERBOARD_ROWS });
    const rows = top.items.map(({ user, solved, won, played }, at) =>
      html("standing", { rank: at + 1, name: user.name, solved, won, played })
    );
    parts.push(`${html("leaderboard")}\n${rows.join("\n") || html("empty-leaderboard")}`);
  }
  return parts.join("\n\n");
}

function chart({ tries }: Player, maxTries: number): string {
  const wins = Array.from({ length: maxTries }, (_, at) => tries[at + 1] ?? 0);
  const most = Math.max(1, ...wins);
  const bars = wins.map((n, at) => `${at + 1} ${"█".repeat(Math.ceil(BAR_WIDTH * n / most)) || "▏"} ${n}`);
  return `<pre>${bars.join("\n")}</pre>`;
}
