import { atLeast, type Ctx } from "../../bot/mod.ts";

/** For a command that reads no words. It runs, and a sentence such as "/help me please" goes on to the desk too. */
export function wordless<C extends Pick<Ctx, "match" | "chat" | "actor">>(
  handler: (ctx: C) => unknown,
): (ctx: C) => Promise<unknown> {
  return async (ctx) => {
    await handler(ctx);
    return !ctx.match || ctx.chat?.type !== "private" || atLeast(ctx.actor.role, "moderator");
  };
}
