// A database can outlive its bot's token. Outside supergroups, message ids mean something only to the bot that saw them.
import * as z from "zod";
import type { KVReader } from "../../kv/types.ts";
import { defineEvent, type EventType } from "../module/events.ts";
import { platformKey, type Runtime } from "../engine/runtime.ts";
import { hostOf } from "../engine/host.ts";
import { Work } from "../engine/work.ts";

export const SUCCESSION_PATH = "bots";
/** For a database that several bots had used before any record said whose it was. */
const UNKNOWN_BOT = 0;

/** The bot whose records carry no stamp, and the one that started last. */
interface Succession {
  first: number;
  last: number;
}

const firstBots = new WeakMap<Runtime, number>();

/** The database has been started with another bot's token. */
export const botChanged: EventType<{ to: number }> = defineEvent("bot.changed", z.object({ to: z.number() }));

/** Costs nothing while the bot is the one that `stored` names. */
export async function noteSuccession(runtime: Runtime, stored: string | null): Promise<void> {
  const current = Number(runtime.config.botId);
  const { first, last }: Succession = stored === null ? await fromIdentities(runtime) : JSON.parse(stored);
  firstBots.set(runtime, first);
  if (stored !== null && last === current) return;
  const key = platformKey(runtime, SUCCESSION_PATH);
  const value = JSON.stringify({ first, last: current } satisfies Succession);
  if (last === current) return void await runtime.database.commit({ checks: [], writes: [{ key, value }] });
  await new Work(runtime).transact(async (attempt) => {
    if (await attempt.draft.get(key) === value) return;
    attempt.draft.set(key, value);
    attempt.publish(botChanged, { to: current });
  });
}

/** Release 1 left only each bot's answer to `getMe`. */
async function fromIdentities(runtime: Runtime): Promise<Succession> {
  const prefix = platformKey(runtime, "me/");
  const { rows: [only], more } = await runtime.database.scan({ prefix, limit: 1, keysOnly: true });
  const id = more ? UNKNOWN_BOT : Number(only?.key.slice(prefix.length) ?? runtime.config.botId);
  return { first: id, last: id };
}

/** Store this beside a message id. The id is this bot's for as long as the stamp is the same. */
export function botStamp(source: KVReader): number | undefined {
  const { runtime } = hostOf(source).work;
  const current = Number(runtime.config.botId);
  return (firstBots.get(runtime) ?? current) === current ? undefined : current;
}
