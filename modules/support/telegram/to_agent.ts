// Notices in an agent's private chat.
import type { InlineKeyboardButton } from "grammy/types";
import {
  type DeliveryFailure,
  type KVReader,
  type ModuleContext,
  type Plan,
  settings,
  shortenText,
  type Translate,
  type User,
  users,
} from "../../../bot/mod.ts";
import { appSettings, miniAppAddress } from "../../_app_links/mod.ts";
import type { AgentSettings } from "../core/agent_settings.ts";
import { isAgent, listAgents } from "../core/agents.ts";
import { previewOf } from "../core/case.ts";
import { fillPlaceholders } from "../core/macros.ts";
import type { Addressed, Notice } from "../core/notices.ts";
import { entries, type Ticket, tickets } from "../core/records.ts";
import type { DeskReader, DeskSettings, DeskTx } from "../core/settings.ts";
import { type AgentNotice, toAgent } from "./agent_queue.ts";
import { addressInChat, links, places, routeOf } from "./routes.ts";
import { NO_PREVIEW } from "./staff_answer.ts";

const MAX_QUOTED = 1500;
/** Each costs its transaction a read or two. */
const AGENTS_AT_ONCE = 20;

function wants(source: KVReader, user: User | undefined, { kind, by }: Notice): user is User {
  return isAgent(user) && user.dm === "open" && user.id !== by &&
    settings.ofUser<AgentSettings>(source, user)[`notice_${kind}`];
}

/** Queues by ticket and agent, so that one agent's many tickets do not conflict. */
export async function sendNotice({ db }: ModuleContext<DeskSettings>, { to, ...notice }: Addressed): Promise<void> {
  const found = Array.isArray(to) ? await users.getMany(db, to) : await listAgents(db, to);
  const wanted = found.flatMap((user) => wants(db, user, notice) ? user.id : []);
  if (wanted.length === 0) return;
  // Remembered, so that a run after a crash makes the same batches.
  const agents = wanted.length > AGENTS_AT_ONCE ? await db.transaction(() => wanted, { step: "agents" }) : wanted;
  for (let from = 0; from < agents.length; from += AGENTS_AT_ONCE) {
    await db.transaction((tx) => {
      for (const agent of agents.slice(from, from + AGENTS_AT_ONCE)) {
        tx.deliver(`notices/${notice.ticket}/${agent}`, toAgent.with({ ...notice, agent }));
      }
    }, { step: `from/${from}` });
  }
}

/** Role and settings are checked again, since a notice may have waited. */
export async function prepare(tx: DeskReader, notice: AgentNotice): Promise<Plan | undefined> {
  const { kind, by } = notice;
  const [agent, ticket, author] = await Promise.all([
    users.get(tx, notice.agent),
    tickets.get(tx, notice.ticket),
    by === undefined ? undefined : users.get(tx, by),
  ]);
  if (!ticket || !wants(tx, agent, notice) || agent.id === ticket.customerId || isStale(notice, ticket)) return;
  const t = await tx.translator(agent.language);
  const [words, buttons] = await Promise.all([wordsOf(tx, notice, ticket), buttonsOf(tx, t, ticket)]);
  const text = [
    t(`agent-${kind}`, { ticket: `${ticket.id}`, by: author?.name ?? t("agent-the-desk") }),
    `${ticket.customerName}: ${ticket.subject}`,
    words && `\n${shortenText(words, MAX_QUOTED)}`,
  ].filter(Boolean).join("\n");
  const reply_markup = buttons.length > 0 ? { inline_keyboard: [buttons] } : undefined;
  return { method: "sendMessage", payload: { chat_id: agent.id, text, reply_markup, ...NO_PREVIEW } };
}

function isStale({ kind, agent }: AgentNotice, ticket: Ticket): boolean {
  if (kind === "mention" || kind === "notify") return false;
  return ticket.assignee?.id !== agent || (kind === "reply" && ticket.status !== "open");
}

async function wordsOf(tx: DeskReader, { seq, text }: Notice, ticket: Ticket): Promise<string | undefined> {
  if (seq === undefined) return text && fillPlaceholders(text, ticket);
  const content = (await entries.get(tx, [ticket.id, seq]))?.content;
  return content && (content.text || previewOf(content));
}

async function buttonsOf(tx: DeskReader, t: Translate, { id }: Ticket): Promise<InlineKeyboardButton[]> {
  const { chat, thread, card } = await places.get(tx, id) ?? {};
  const url = addressInChat(chat, thread ?? card);
  // As a Mini App, which signs the agent in.
  const page = miniAppAddress(appSettings(tx, tx.bot), tx.bot.publicUrl, `admin/inbox/${id}`);
  return [
    ...url ? [{ text: t("agent-open-topic"), url }] : [],
    ...page ? [{ text: t("agent-open-console"), web_app: { url: page } }] : [],
  ];
}

/** A notice is `internal`: an answer to a mention is a note, and of any other answer its author is asked. */
export async function sent(tx: DeskTx, notice: AgentNotice, { messageId }: { messageId?: number }): Promise<void> {
  const ticket = await tickets.get(tx, notice.ticket);
  const seq = notice.kind === "mention" ? notice.seq : undefined;
  if (ticket) links.put(tx, [notice.agent, messageId!], { ...routeOf(ticket), role: "internal", seq });
}

/** An agent who has blocked the bot has turned notices off. */
export function failed(_tx: DeskTx, _notice: AgentNotice, { code, description }: DeliveryFailure): "handled" | void {
  if (code === 403 || /chat not found/i.test(description)) return "handled";
}
