import type { Chat, Message, User as TelegramUser } from "grammy/types";
import type { Context } from "grammy/web";
import type { Collection, RecordId } from "../../kv/collection.ts";
import type { Role } from "../module/roles.ts";
import { GENERAL_TOPIC, groupRecords, topicRecords } from "../people/group_records.ts";
import type { Group, Topic, User } from "../module/people.ts";
import { refreshMenu } from "../people/menus.ts";
import { applyProfile, changeUser, newUserRecord, toUser, type UserRecord, userRecords } from "../people/records.ts";
import { PLATFORM } from "../module/platform.ts";
import { platformKey, spacePrefix } from "../engine/records.ts";
import { SETTINGS_PATH } from "../engine/settings_snapshot.ts";
import type { Work } from "../engine/work.ts";
import { isInBusinessChat } from "../telegram/origin.ts";
import { hasKept, keptQueueKey } from "./kept_queue.ts";

/** Who an update is from and where, as the store had it. */
export interface Arrival {
  /** The update's own record. */
  record: string | null;
  /** Its private chat has kept updates, which must go first. */
  behindKept: boolean;
  user?: User;
  role: Role;
  /** An admin writing as the group itself. */
  anonymousAdmin: boolean;
  /** Bots are never answered, since two of them could go on for ever. */
  fromBot: boolean;
  group?: Group;
  topic?: Topic;
}

/** The update's one batched read. What is new about its user, group and topic rides on the next commit. */
export async function arrive(work: Work, ctx: Context, recordKey: string): Promise<Arrival> {
  const { engine } = work;
  // Each of these getters tries every kind of update.
  const { update, msg, from: sender, chat: place } = ctx;
  // A button's message is the bot's own, and says nothing of who tapped it.
  const message = update.callback_query ? undefined : msg;
  const asChat = message?.sender_chat ?? update.message_reaction?.actor_chat;
  const from = asChat || sender?.is_bot || !Number.isSafeInteger(sender?.id) ? undefined : sender;
  const chat = /group$/.test(place?.type ?? "") ? place as Chat.SupergroupChat : undefined;
  const topicId = chat?.is_forum && msg ? msg.is_topic_message ? msg.message_thread_id : GENERAL_TOPIC : undefined;
  const inPrivate = place?.type === "private";
  const ownChat = inPrivate && from?.id === place.id && !isInBusinessChat(update);

  const prefix = spacePrefix(engine, PLATFORM);
  const keys = [
    recordKey,
    platformKey(engine, SETTINGS_PATH),
    from && userRecords.keyIn(prefix, from.id),
    chat && groupRecords.keyIn(prefix, chat.id),
    chat && topicId ? topicRecords.keyIn(prefix, [chat.id, topicId]) : undefined,
    inPrivate && !ownChat ? keptQueueKey(work, update) : undefined,
  ];
  const values = await engine.database.getMany(keys.filter((key) => key !== undefined), work.cache);
  const [record = null, settings = null, userJson, groupJson, topicJson, kept] = keys.map((key) =>
    key && values.shift()
  );
  const { approval, new_groups } = work.useSettings(settings).platform;

  const userRecord = trusted<UserRecord>(userJson);
  const behindKept = ownChat && userRecord?.kept ? await hasKept(work, update) : Boolean(kept);
  const user = from && meetUser(work, ctx, from, userRecord);
  const now = engine.clock.now();
  // The last message of a group that has moved must not bring its record back.
  const group = chat && !message?.migrate_to_chat_id
    ? keepUp(work, groupRecords, chat.id, trusted<Group>(groupJson), (stored) => ({
      ...stored ?? { id: chat.id, enabled: new_groups, modulesOff: [], createdAt: now, indexed: true },
      title: `${chat.title}`,
      forum: chat.is_forum === true,
      // One that was added ahead has no title yet.
      present: presenceIn(ctx) ?? (stored?.title ? stored.present : true),
    }))
    : undefined;
  const topic = chat && topicId
    ? keepUp(work, topicRecords, [chat.id, topicId], trusted<Topic>(topicJson), (stored) => (
      { ...stored ?? { chatId: chat.id, id: topicId }, name: topicNameIn(message, stored?.name) }
    ))
    : undefined;

  const anonymousAdmin = asChat !== undefined && asChat.id === chat?.id;
  // Anyone can make a group and write as it, so that must not be a way round approval.
  const role = user?.role ?? (asChat && approval ? "restricted" : "user");
  const fromBot = !asChat && sender?.is_bot === true;
  return { record, behindKept, user, role, anonymousAdmin, fromBot, group, topic };
}

/** The platform checked these records when it wrote them, and checking again would slow every update. */
function trusted<T>(json: string | null | undefined): T | undefined {
  return json ? JSON.parse(json) : undefined;
}

function presenceIn({ myChatMember }: Context): boolean | undefined {
  const member = myChatMember?.new_chat_member;
  return member && (member.status === "restricted" ? member.is_member : !["left", "kicked"].includes(member.status));
}

/** A topic's first message keeps its first name, so it counts only when no name is known. */
function topicNameIn(message: Message | undefined, known: string | undefined): string | undefined {
  return message?.forum_topic_edited?.name ?? known ??
    (message?.forum_topic_created ?? message?.reply_to_message?.forum_topic_created)?.name;
}

function meetUser(work: Work, ctx: Context, from: TelegramUser, stored: UserRecord | undefined): User {
  const now = work.engine.clock.now();
  const reachable = ctx.chat?.type === "private" ? presenceIn(ctx) ?? (ctx.message ? true : undefined) : undefined;
  const dm = reachable === undefined ? undefined : reachable ? "open" : "blocked";
  function apply(record: UserRecord): boolean {
    const moved = dm !== undefined && dm !== record.dm;
    if (moved) record.dm = dm;
    return applyProfile(record, from, now) || moved;
  }
  const record = stored ?? newUserRecord(from.id, now, work.settings.platform.approval);
  // Anyone can connect the bot to their account. Who writes to them is recorded only if a module asks for it.
  const overheard = !stored && isInBusinessChat(ctx.update);
  if ((apply(record) || !stored) && !overheard) {
    work.defer(async (attempt) => {
      const tx = attempt.tx(PLATFORM);
      let staleMenu = false;
      const user = await changeUser(tx, from.id, (current) => {
        const before = current.clientLanguage;
        apply(current);
        // Anyone else has a shared menu, which Telegram switches by itself.
        staleMenu = current.clientLanguage !== before && (current.menu ?? current.language) !== undefined;
      });
      if (staleMenu) refreshMenu(tx, user);
    });
  }
  return toUser(work.engine, record);
}

/** Brings a record up to date, deferring a write only if that changes it. */
function keepUp<T extends object>(
  work: Work,
  collection: Collection<T>,
  id: RecordId,
  stored: T | undefined,
  refresh: (stored: T | undefined) => T,
): T {
  const fresh = refresh(stored);
  if (JSON.stringify(fresh) !== JSON.stringify(stored)) {
    work.defer(async (attempt) => {
      const tx = attempt.tx(PLATFORM);
      const current = await collection.get(tx, id);
      // Of a crowd that brings the same news, only the first writes it.
      if (JSON.stringify(refresh(current)) !== JSON.stringify(current)) await collection.put(tx, refresh(current));
    });
  }
  return fresh;
}
