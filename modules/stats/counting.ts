import type { ChatMember, User } from "grammy/types";
import * as z from "zod";
import { type Ctx, isWorkplace, type ModuleContext, type Tx, writeLater } from "../../bot/mod.ts";
import { DAY_MS, localTime } from "./calendar.ts";
import { kindOf } from "./kinds.ts";
import { counterOf, type Figure, keepCounting } from "./records.ts";
import type { StatsSettings } from "./settings.ts";

type StatsCtx = Ctx<StatsSettings>;

/** How long an album's other parts, or the second report of a join, are looked out for. */
const ECHO = { expirationTtl: 3600 };
/** A transaction can read 100 keys. */
const MEMBERS_AT_ONCE = 50;

const reports = z.object({ message: z.number(), chat_member: z.number() }).default({ message: 0, chat_member: 0 });

export async function isLeftOut({ db, settings }: ModuleContext<StatsSettings>, chat: number): Promise<boolean> {
  return !settings.staff_chats && await isWorkplace(db, chat);
}

/** Where an update's counts go; nowhere in a staff chat. `date` is Telegram's, in seconds. */
async function tallyOf(ctx: StatsCtx, date: number) {
  const chat = ctx.chat!.id;
  if (await isLeftOut(ctx, chat)) return undefined;
  // Telegram keeps an update for a day. Anything later must still stay out of days that have been packed.
  const time = Math.min(Math.max(date * 1000, ctx.now() - DAY_MS), ctx.now());
  const { day, hour } = localTime(time, ctx.settings.time_zone);
  function add(tx: Tx, figures: (Figure | undefined)[], by = 1): Promise<void> {
    for (const figure of figures) if (figure) tx.increment(counterOf(chat, day, figure), by);
    return keepCounting(tx, chat);
  }
  return { chat, hour, add };
}

export async function countMessage(ctx: StatsCtx): Promise<void> {
  const message = ctx.message!;
  const { date, new_chat_members: joined, left_chat_member: left, media_group_id: album } = message;
  if (joined) return await countMoves(ctx, date, "joins", "message", joined);
  if (left) return await countMoves(ctx, date, "leaves", "message", [left]);
  const kind = kindOf(message);
  const tally = kind && await tallyOf(ctx, date);
  if (!tally) return;
  writeLater(ctx.db, async (tx) => {
    if (album) {
      const key = `album/${tally.chat}/${album}`;
      if (await tx.get(key) !== null) return;
      tx.put(key, "", ECHO);
    }
    await tally.add(tx, [`hour/${tally.hour}/${kind}`, ctx.user && `messages/${ctx.user.id}`]);
  });
}

export async function countReaction(ctx: StatsCtx): Promise<void> {
  const { date, old_reaction, new_reaction } = ctx.messageReaction!;
  const change = new_reaction.length - old_reaction.length;
  const tally = change !== 0 && await tallyOf(ctx, date);
  if (tally) writeLater(ctx.db, (tx) => tally.add(tx, ["reactions", ctx.user && `reactions/${ctx.user.id}`], change));
}

function isInside(member: ChatMember): boolean {
  return member.status === "restricted" ? member.is_member : member.status !== "left" && member.status !== "kicked";
}

export async function countMemberChange(ctx: StatsCtx): Promise<void> {
  const { date, old_chat_member: before, new_chat_member: after } = ctx.chatMember!;
  if (isInside(before) === isInside(after)) return;
  await countMoves(ctx, date, isInside(after) ? "joins" : "leaves", "chat_member", [after.user]);
}

/** Telegram reports a move in either way or both, in any order. So it is new when its way gets ahead of the other. */
async function countMoves(
  ctx: StatsCtx,
  date: number,
  figure: "joins" | "leaves",
  way: keyof z.infer<typeof reports>,
  members: User[],
): Promise<void> {
  const people = members.filter(({ is_bot }) => !is_bot);
  const tally = await tallyOf(ctx, date);
  for (let at = 0; tally && at < people.length; at += MEMBERS_AT_ONCE) {
    await ctx.db.transaction(async (tx) => {
      const heard = await Promise.all(
        people.slice(at, at + MEMBERS_AT_ONCE).map(({ id }) =>
          tx.update(`${figure}/${tally.chat}/${id}`, reports, (seen) => ({ ...seen, [way]: seen[way] + 1 }), ECHO)
        ),
      );
      const fresh = heard.filter((seen) => seen[way] > seen[way === "message" ? "chat_member" : "message"]);
      await tally.add(tx, [figure], fresh.length);
    });
  }
}
