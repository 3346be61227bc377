// Runs what a customer asks for on an outside channel, and words a refusal for them.
import { contextOf, type ModuleContext, Refusal, type User, users } from "../../../bot/mod.ts";
import { type ChannelIdentity, channelNamed } from "../core/channels.ts";
import type { DeskSettings } from "../core/settings.ts";
import { wordsOf } from "../core/telling.ts";
import { readerOf } from "./reader.ts";
import type { Refused, Sender } from "./types.ts";

export type Caller = Pick<ModuleContext, "db">;
export type Who = { channel: string; from: Sender };

/** Thrown, so that nothing of a refused message is stored. */
export class TurnedDown extends Error {
  constructor(readonly reason: Refused["reason"], readonly key: string, readonly args: Record<string, number> = {}) {
    super(reason);
  }
}

export const identityOf = ({ channel, from }: Who): ChannelIdentity => ({ channel, id: from.id });

/** Runs `body` in the desk's own context, and words a refusal for the customer. */
export async function answering<T>(
  { db }: Caller,
  who: Who,
  body: (desk: ModuleContext<DeskSettings>) => Promise<T>,
): Promise<T | Refused> {
  if (!channelNamed(db, who.channel)) {
    throw new TypeError(`there is no channel "${who.channel}": put ticketChannel({ name }) in your module's provides`);
  }
  try {
    return await body(contextOf<DeskSettings>(db, "support"));
  } catch (error) {
    if (!(error instanceof TurnedDown || error instanceof Refusal)) throw error;
    const desk = readerOf(db);
    const user = await users.outside(desk, who.channel, who.from.id);
    const t = await wordsOf(desk, user, undefined, who.from.language);
    if (error instanceof Refusal) return { ok: false, reason: error.kind, text: t(error.text, error.args) };
    const { reason, key, args } = error;
    const text = reason === "restricted"
      ? `${t(key, { id: `${user?.id}` })}\n${t("own-not-passed-on")}`
      : t(key, { ...args });
    return { ok: false, reason, text, ...args.seconds && { retryAfterSeconds: args.seconds } };
  }
}

export function requireHeard({ role }: User): void {
  if (role === "banned") throw new TurnedDown("banned", "own-banned");
  if (role === "restricted") throw new TurnedDown("restricted", "awaiting-approval");
}
