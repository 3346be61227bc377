// Whether a group is fit to be a staff chat, for /start there and for the doctor.
import { type Api, GrammyError } from "grammy/web";
import {
  type Diagnosis,
  escapeHtml,
  isPassingFault,
  type ModuleContext,
  settings,
  type Translate,
} from "../../../bot/mod.ts";
import { listProjects } from "../core/projects.ts";
import type { DeskCtx, DeskSettings } from "../core/settings.ts";
import { isStaffChat } from "../telegram/routes.ts";

/** Each has the texts `setup-<problem>` and `setup-<problem>-fix`. */
type Problem = "absent" | "not-admin" | "no-topics" | "privacy";

export async function inspect(api: Api, chatId: number): Promise<{ forum: boolean; problems: Problem[] }> {
  // Not the stored identity: privacy mode may have been switched a moment ago.
  const [me, chat] = await Promise.all([api.getMe(), api.getChat(chatId)]);
  const member = await api.getChatMember(chatId, me.id);
  const forum = chat.is_forum === true;
  if (member.status === "left" || member.status === "kicked") return { forum, problems: ["absent"] };
  const admin = member.status === "administrator";
  const problems: Problem[] = admin ? [] : ["not-admin"];
  if (forum && !(admin && member.can_manage_topics)) problems.push("no-topics");
  // Privacy mode does not apply to admins.
  if (!admin && !me.can_read_all_group_messages) problems.push("privacy");
  return { forum, problems };
}

const kindOf = (t: Translate, forum: boolean) => t(forum ? "setup-forum" : "setup-plain");

async function report(ctx: DeskCtx, inUse: boolean) {
  const { t, chatId } = ctx;
  const { forum, problems } = await inspect(ctx.api, chatId!);
  const offered = !inUse && ctx.bot.ownerId !== undefined;
  const rights = problems.map((problem) => `⚠️ ${t(`setup-${problem}`)} ${t(`setup-${problem}-fix`)}`);
  const lines = [
    kindOf(t, forum),
    ...rights.length > 0 ? rights : [t("setup-rights-ok")],
    "",
    t(inUse ? "setup-in-use" : offered ? "setup-offer" : "setup-no-owner", { id: `${chatId}` }),
  ];
  return [`${escapeHtml(t("setup-chat-id"))} <code>${chatId}</code>\n${escapeHtml(lines.join("\n"))}`, {
    parse_mode: "HTML" as const,
    reply_markup: offered ? { inline_keyboard: [[ctx.button(t("setup-button"), "use_chat")]] } : undefined,
  }] as const;
}

/** `/start` in a group. */
export async function showSetup(ctx: DeskCtx): Promise<void> {
  await ctx.reply(...await report(ctx, await isStaffChat(ctx.db, ctx.settings, ctx.chatId)));
}

export async function useChat(ctx: DeskCtx): Promise<void> {
  await ctx.db.transaction((tx) => settings.set(tx, ctx.actor, "support.chat_id", ctx.chatId));
  await ctx.editMessageText(...await report(ctx, true));
}

export async function doctor(ctx: ModuleContext<DeskSettings>): Promise<Diagnosis[]> {
  const t = await ctx.translator();
  const { chat_id: main } = ctx.settings;
  const chats = new Set([main, ...(await listProjects(ctx.db)).map(({ staffChatId }) => staffChatId)]);
  const found: Diagnosis[] = main === undefined ? [{ ok: false, text: t("setup-none"), fix: t("setup-none-fix") }] : [];
  for (const id of chats) if (id !== undefined) found.push(...await diagnose(ctx.api, t, id));
  return found;
}

async function diagnose(api: Api, t: Translate, id: number): Promise<Diagnosis[]> {
  const about = (text: string) => t("setup-about", { id: `${id}`, text });
  try {
    const { forum, problems } = await inspect(api, id);
    if (problems.length === 0) return [{ ok: true, text: about(kindOf(t, forum)) }];
    return problems.map((name) => ({ ok: false, text: about(t(`setup-${name}`)), fix: t(`setup-${name}-fix`) }));
  } catch (error) {
    if (!(error instanceof GrammyError) || isPassingFault(error)) throw error;
    return [{ ok: false, text: about(error.description), fix: t("setup-absent-fix") }];
  }
}
