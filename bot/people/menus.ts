import type { BotCommand } from "grammy/types";
import * as z from "zod";
import { toBase64 } from "../../kv/bytes.ts";
import type { KVReader } from "../../kv/types.ts";
import { sha256 } from "../base/sha256.ts";
import type { Tx } from "../module/context.ts";
import { defineDelivery } from "../module/delivery.ts";
import { roleChanged } from "../module/events.ts";
import { defineJob } from "../module/jobs.ts";
import { menuCommands, menuLanguage } from "../module/derived.ts";
import { bindingOf, platformOf } from "../engine/binding.ts";
import { changeUser, toUser, userRecords } from "./records.ts";
import type { User } from "../module/people.ts";

async function digest(commands: readonly BotCommand[]): Promise<string> {
  const hash = await sha256(JSON.stringify(commands));
  return toBase64(hash.subarray(0, 9));
}

/** The user's own menu: `null` to remove it, `undefined` if what Telegram holds is right. */
export async function menuChange(source: KVReader, id: number): Promise<BotCommand[] | null | undefined> {
  const { engine } = bindingOf(source).work;
  const record = await userRecords.get(platformOf(source), id);
  if (record?.dm !== "open") return undefined;
  const user = toUser(engine, record);
  // Those who may run less keep the shared menu: an empty list of their own would fall back to it anyway.
  const holder = user.role === "banned"
    ? undefined
    : user.role === "restricted"
    ? { ...user, role: "user" as const }
    : user;
  const [own, shared] = await Promise.all([
    menuCommands(engine.registry, { holder, chat: "private", language: user.language }),
    menuCommands(engine.registry, { chat: "private", language: menuLanguage(record.clientLanguage) }),
  ]);
  if (JSON.stringify(own) === JSON.stringify(shared)) return record.menu === undefined ? undefined : null;
  return await digest(own) === record.menu ? undefined : own;
}

export const menu = defineDelivery({
  name: "menu",
  data: z.number(),
  async prepare(tx, id) {
    const commands = await menuChange(tx, id);
    const scope = { type: "chat", chat_id: id } as const;
    if (commands === null) return { method: "deleteMyCommands", payload: { scope } };
    return commands && { method: "setMyCommands", payload: { scope, commands } };
  },
  async sent(tx, id, { call }) {
    const held = call?.method === "setMyCommands" ? await digest(call.payload.commands) : undefined;
    await changeUser(tx, id, (record) => record.menu = held);
  },
  // The next /start tries again.
  failed: () => "handled",
});

export function refreshMenu(tx: Tx, { id, dm }: User): void {
  if (dm === "open") platformOf(tx).deliver(`menu/${id}`, menu.with(id));
}

/** Removes a ban or grants that have run out. */
export const expiry = defineJob({
  name: "expiry",
  data: z.number(),
  run: (ctx, id) =>
    ctx.db.transaction(async (tx) => {
      if (!await userRecords.get(tx, id)) return;
      const over = (until: number | null | undefined) => (until ?? Infinity) <= tx.now();
      const user = await changeUser(tx, id, (record) => {
        if (over(record.ban?.until)) {
          delete record.ban;
          tx.publish(roleChanged, { id });
        }
        record.grants = Object.fromEntries(Object.entries(record.grants).filter(([, until]) => !over(until)));
      });
      refreshMenu(tx, user);
    }),
});
