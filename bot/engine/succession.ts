// A database can outlive its bot's token. Outside supergroups, message ids mean something only to the bot that saw them.
import * as z from "zod";
import type { KVReader } from "../../kv/types.ts";
import { defineEvent, type EventType } from "../module/events.ts";
import { platformKey } from "./records.ts";
import type { BotStore, Engine } from "./engine.ts";
import { bindingOf } from "./binding.ts";
import { Work } from "./work.ts";

export const SUCCESSION_PATH = "bots";
/** For a database that several bots had used before any record said whose it was. */
const UNKNOWN_BOT = 0;

/** The bot whose records carry no stamp, and the one that started last. */
interface Succession {
  first: number;
  last: number;
}

const firstBots = new WeakMap<Engine, number>();

/** The database has been started with another bot's token. */
export const botChanged: EventType<{ to: number }> = defineEvent("bot.changed", z.object({ to: z.number() }));

/** Costs nothing while the bot is the one that `stored` names. */
export async function noteSuccession(engine: Engine, stored: string | null): Promise<void> {
  const current = Number(engine.config.botId);
  const { first, last }: Succession = stored === null ? await fromIdentities(engine) : JSON.parse(stored);
  firstBots.set(engine, first);
  if (stored !== null && last === current) return;
  const key = platformKey(engine, SUCCESSION_PATH);
  const value = JSON.stringify({ first, last: current } satisfies Succession);
  if (last === current) return void await engine.database.commit({ checks: [], writes: [{ key, value }] });
  await new Work(engine).transact(async (attempt) => {
    if (await attempt.draft.get(key) === value) return;
    attempt.draft.set(key, value);
    attempt.publish(botChanged, { to: current });
  });
}

/** Release 1 left only each bot's answer to `getMe`. */
async function fromIdentities(engine: BotStore): Promise<Succession> {
  const prefix = platformKey(engine, "me/");
  const { rows: [only], more } = await engine.database.scan({ prefix, limit: 1, keysOnly: true });
  const id = more ? UNKNOWN_BOT : Number(only?.key.slice(prefix.length) ?? engine.config.botId);
  return { first: id, last: id };
}

/** Store this beside a message id. The id is this bot's for as long as the stamp is the same. */
export function botStamp(source: KVReader): number | undefined {
  const { engine } = bindingOf(source).work;
  const current = Number(engine.config.botId);
  return (firstBots.get(engine) ?? current) === current ? undefined : current;
}
