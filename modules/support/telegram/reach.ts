// Whether the bot can write to staff. The owner hears when it cannot, and what waits is woken when it may again.
import { incidents } from "../../../bot/mod.ts";
import { getProject, listProjects } from "../core/projects.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";
import { isStaffChat, places } from "./routes.ts";
import { whereabouts } from "./surroundings.ts";

const CLOSED_TOPIC = "closed_topic";

/** Named by who uses the chat rather than by its id, so that reaching its successor ends the incident too. */
const lockedOut = (project?: string) => project === undefined ? "staff_chat" : `staff_chat/${project}`;

async function lockedOutOf(tx: DeskTx, project: string): Promise<string> {
  return lockedOut((await getProject(tx, project))?.staffChatId === undefined ? undefined : project);
}

export async function reportLockedOut(tx: DeskTx, project: string, reason: string): Promise<void> {
  await incidents.open(tx, await lockedOutOf(tx, project), { text: "owner-locked-out", args: { reason } });
}

export async function reportClosedTopic(tx: DeskTx, ticket: number): Promise<void> {
  await incidents.open(tx, CLOSED_TOPIC, { text: "owner-closed-topic", args: { ticket: `${ticket}` } });
}

export async function reportReached(tx: DeskTx, project: string, wasShutOut?: boolean): Promise<void> {
  await incidents.close(tx, await lockedOutOf(tx, project));
  if (wasShutOut) await incidents.close(tx, CLOSED_TOPIC);
}

export function reportMoved(tx: DeskTx, project?: string): Promise<void> {
  return incidents.close(tx, lockedOut(project));
}

/** The bot was added to a group, removed, or given other rights. */
export async function membershipChanged(ctx: DeskCtx): Promise<void> {
  const { chat, new_chat_member: member } = ctx.myChatMember!;
  const absent = member.status === "left" || member.status === "kicked" ||
    (member.status === "restricted" && !(member.is_member && member.can_send_messages));
  await ctx.db.transaction(async (tx) => {
    const names = (await listProjects(tx)).filter(({ staffChatId }) => staffChatId === chat.id)
      .map(({ slug }) => lockedOut(slug)).concat(chat.id === tx.settings.chat_id ? lockedOut() : []);
    for (const name of names) {
      if (absent) await incidents.open(tx, name, { text: "owner-locked-out", args: { reason: member.status } });
      else await incidents.close(tx, name);
    }
    if (names.length > 0 && !absent) tx.wake();
  });
}

/** Someone closed or reopened a topic by hand. An admin bot may write in a closed one, so no error would tell it. */
export async function topicToggled(ctx: DeskCtx): Promise<false> {
  const message = ctx.message!;
  const shut = message.forum_topic_closed !== undefined;
  if ((!shut && !message.forum_topic_reopened) || !await isStaffChat(ctx.db, ctx.settings, ctx.chatId)) return false;
  await ctx.db.transaction(async (tx) => {
    const { topic } = await whereabouts(tx, message);
    const place = topic && await places.get(tx, topic.ticket);
    if (topic && place?.chat === message.chat.id && place.thread === message.message_thread_id) {
      places.put(tx, [topic.ticket], { ...place, shut });
    }
    if (!shut) tx.wake();
  });
  return false;
}
