import type { Scope } from "../../bot/mod.ts";

/** A value in this instance's memory for each bot: made on first use, and gone when the bot is. */
export function perBot<T, C extends Pick<Scope, "bot"> = Pick<Scope, "bot">>(make: (ctx: C) => T): (ctx: C) => T {
  const values = new WeakMap<Scope["bot"], T>();
  return (ctx) => {
    if (!values.has(ctx.bot)) values.set(ctx.bot, make(ctx));
    return values.get(ctx.bot)!;
  };
}
