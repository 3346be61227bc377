import type { Ctx } from "./context.ts";
import { atLeast } from "./roles.ts";

const UNIT_MINUTES: Record<string, number> = { m: 1, h: 60, d: 1440, w: 10_080, м: 1, ч: 60, д: 1440, н: 10_080 };
const MAX_MINUTES = 3650 * 1440;

/** The milliseconds in a duration such as `90m` or `1d12h`, up to ten years. Anything else is `undefined`. */
export function parseDuration(text: string): number | undefined {
  const minutes = text.toLowerCase().split(/(?<=\D)/).reduce((sum, part) => {
    const [, count, unit = ""] = /^(\d+)(\D)$/.exec(part) ?? [];
    return sum + Number(count) * (UNIT_MINUTES[unit] ?? NaN);
  }, 0);
  return minutes > 0 && minutes <= MAX_MINUTES ? minutes * 60_000 : undefined;
}

/** For a command that reads no words. It runs, and a sentence such as "/help me please" goes on to the fallback too. */
export function withoutArguments<C extends Pick<Ctx, "match" | "chat" | "actor">>(
  handler: (ctx: C) => unknown,
): (ctx: C) => Promise<unknown> {
  return async (ctx) => {
    await handler(ctx);
    return !ctx.match || ctx.chat?.type !== "private" || atLeast(ctx.actor.role, "moderator");
  };
}
