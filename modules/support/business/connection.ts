// Anyone can connect a bot to their account, so the desk hears only the accounts of its owner and admins.
import type { BusinessConnection } from "grammy/types";
import { atLeast, isPassingFault, type KVReader, takeRate, type User, users } from "../../../bot/mod.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";
import { accounts, connections } from "./records.ts";

const REFUSALS = { max: 3, seconds: 3600 };

const mayConnect = (user: User) => atLeast(user.role, "admin");

export async function connectionChanged(ctx: DeskCtx): Promise<void> {
  await ctx.db.transaction((tx) => record(tx, ctx.businessConnection!));
}

async function record(tx: DeskTx, { id, user, user_chat_id, is_enabled, rights }: BusinessConnection) {
  const [holder, before] = await Promise.all([users.remember(tx, user), accounts.get(tx, user.id)]);
  const t = await tx.translator(holder.language);
  const tell = (...keys: string[]) =>
    tx.trySend("sendMessage", { chat_id: user_chat_id, text: keys.map((key) => t(key)).join("\n\n") });
  const accepted = mayConnect(holder);
  connections.put(tx, [id], accepted ? { holder: holder.id } : {});
  if (!accepted || !is_enabled) {
    // The end of an old connection may be heard of after the start of its successor.
    if (before?.connection === id) accounts.delete(tx, user.id);
    if (accepted && before?.connection === id) tell("business-disconnected");
    if (is_enabled && (await takeRate(tx, `business/refused/${user.id}`, REFUSALS)).allowed) tell("business-refused");
    return;
  }
  const canReply = rights?.can_reply === true;
  accounts.put(tx, [holder.id], { connection: id, canReply });
  const canDelete = rights?.can_delete_all_messages ||
    Object.keys(rights ?? {}).some((right) => /^can_delete_(outgoing|sent)_messages$/.test(right));
  tell("business-connected", ...canReply ? canDelete ? [] : ["business-cannot-delete"] : ["business-cannot-reply"]);
}

/** The holder of an accepted connection, while they are still an admin. One that is new to the desk is looked up. */
export async function holderOf(ctx: DeskCtx, id: string): Promise<User | undefined> {
  const { holder: accepted } = await connections.get(ctx.db, id) ?? await lookUp(ctx, id) ?? {};
  const holder = accepted === undefined ? undefined : await users.get(ctx.db, accepted);
  return holder && mayConnect(holder) ? holder : undefined;
}

async function lookUp(ctx: DeskCtx, id: string) {
  const connection = await ctx.api.getBusinessConnection(id).catch((error) => {
    if (isPassingFault(error)) throw error;
    ctx.log.warn("a business message was not read, since Telegram does not know its connection", { error });
  });
  if (!connection) return undefined;
  return await ctx.db.transaction(async (tx) => {
    if (!await connections.get(tx, id)) await record(tx, connection);
    return await connections.get(tx, id);
  }, { step: "connection" });
}

/** The connection through which the desk may write as this holder. */
export async function accountOf(source: KVReader, holder: number) {
  const [account, user] = await Promise.all([accounts.get(source, holder), users.get(source, holder)]);
  return user && mayConnect(user) ? account : undefined;
}
