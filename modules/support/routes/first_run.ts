// How far a new desk is from working, told from how things really stand.
import { GrammyError } from "grammy/web";
import * as z from "zod";
import { isPassingFault } from "../../../bot/mod.ts";
import { inspect } from "../commands/setup.ts";
import { listAgents } from "../core/agents.ts";
import { tickets } from "../core/records.ts";
import { type Context, deskRoute } from "./common.ts";

const DISMISSED = "first_run_dismissed";

const staffChat = z.object({
  state: z.enum(["unset", "absent", "unknown", "reachable"]).describe("`unknown` while Telegram does not answer"),
  forum: z.boolean(),
  problems: z.array(z.string()).describe("Each with its remedy"),
});
const progress = z.object({
  bot_username: z.string().nullable(),
  staff_chat: staffChat,
  has_ticket: z.boolean(),
  has_colleague: z.boolean(),
  has_hours: z.boolean(),
});
export type Progress = z.infer<typeof progress>;

async function staffChatOf({ api, settings, t }: Context): Promise<Progress["staff_chat"]> {
  const unusable = (state: Progress["staff_chat"]["state"]) => ({ state, forum: false, problems: [] });
  if (settings.chat_id === undefined) return unusable("unset");
  try {
    const { forum, problems } = await inspect(api, settings.chat_id);
    if (problems.includes("absent")) return unusable("absent");
    return {
      state: "reachable",
      forum,
      problems: problems.map((name) => `${t(`setup-${name}`)} ${t(`setup-${name}-fix`)}`),
    };
  } catch (error) {
    return unusable(error instanceof GrammyError && !isPassingFault(error) ? "absent" : "unknown");
  }
}

export const firstRunRoutes = [
  deskRoute({
    method: "GET",
    path: "/first-run",
    summary: "Which steps of setting up the desk are done",
    yields: true,
    access: "admin",
    output: z.object({ progress: progress.nullable().describe("Null while the checklist is dismissed") }),
    async handler(ctx) {
      if (await ctx.db.get(DISMISSED)) return { progress: null };
      const [me, staff_chat, first, agents] = await Promise.all([
        ctx.api.getMe().catch(() => undefined),
        staffChatOf(ctx),
        tickets.page(ctx.db, { limit: 1 }),
        listAgents(ctx.db),
      ]);
      return {
        progress: {
          bot_username: me?.username ?? null,
          staff_chat,
          has_ticket: first.items.length > 0,
          has_colleague: agents.length > 1,
          has_hours: ctx.settings.office_hours !== "",
        },
      };
    },
  }),
  deskRoute({
    method: "PUT",
    path: "/first-run",
    summary: "Dismiss the checklist for everyone, or bring it back",
    yields: true,
    access: "admin",
    body: z.strictObject({ dismissed: z.boolean() }),
    output: z.object({ dismissed: z.boolean() }),
    async handler({ db, body }) {
      await (body.dismissed ? db.put(DISMISSED, "1") : db.delete(DISMISSED));
      return body;
    },
  }),
];
