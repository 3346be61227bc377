import * as z from "zod";
import { type Ctx, defineModule, explainRefusal, lazyExports, Refusal } from "../../bot/mod.ts";
import { advance, mailing, progress, recipient } from "./broadcast_sending.ts";

type Handlers<Name extends string> = Record<Name, (ctx: Ctx) => unknown>;

const people = lazyExports(() => import("./commands/people.ts"));
const places = lazyExports(() => import("./commands/places.ts"));
const config = lazyExports(() => import("./commands/config.ts"));
const auditLog = lazyExports(() => import("./commands/audit_log.ts"));
const broadcast = lazyExports(() => import("./commands/broadcast.ts"));
const preferences = lazyExports(() => import("./commands/preferences.ts"));
const myData = lazyExports(() => import("./commands/my_data.ts"));

/** A command whose complaints about its input end with its usage. Telegram's menu lists it only for those who pass. */
function command<Name extends string>(name: Name, handlers: Handlers<NoInfer<Name>>, description: string) {
  async function handler(ctx: Ctx): Promise<unknown> {
    try {
      return await handlers[name](ctx);
    } catch (error) {
      if (!(error instanceof Refusal) || (error.kind !== "invalid" && error.kind !== "not_found")) throw error;
      throw new Refusal(error.kind, `${explainRefusal(ctx.t, error)}\n\n${ctx.t(`usage-${name}`)}`);
    }
  }
  return { name, visibility: "public" as const, description, handler };
}

export default defineModule({
  name: "admin",
  essential: true,
  locales: {
    en: () => import("./locales/en.ftl", { with: { type: "text" } }),
    ru: () => import("./locales/ru.ftl", { with: { type: "text" } }),
  },
  userSettings: {
    broadcasts: { schema: z.boolean().default(true), label: "Receive announcements" },
  },
  commands: [
    { ...command("lang", preferences, "Choose your language"), access: "restricted" },
    { ...command("settings", preferences, "Change your settings"), access: "restricted" },
    { ...command("mydata", myData, "Export or erase your data"), access: "restricted", chats: "private" },
    { ...command("user", people, "Show a user's role, grants and activity"), access: "moderator" },
    { ...command("role", people, "Change a user's role"), access: "moderator" },
    { ...command("ban", people, "Ban a user"), access: "moderator" },
    { ...command("unban", people, "Lift a ban"), access: "moderator" },
    { ...command("grant", people, "Give a user a feature"), access: "admin" },
    { ...command("revoke", people, "Take a granted feature back"), access: "admin" },
    { ...command("audit", auditLog, "Read the log of privileged changes"), access: "admin", chats: "private" },
    { ...command("broadcast", broadcast, "Send an announcement to all users"), access: "admin" },
    // Its handler refuses groups itself, after deleting any secret that was typed there.
    { ...command("config", config, "Show or change the bot's settings"), access: "admin" },
    { ...command("group", places, "Switch modules in this group"), access: "group-admin", chats: "group" },
    { ...command("thread", places, "Choose the modules for this topic"), access: "group-admin", chats: "group" },
  ],
  callbacks: [
    { name: "lang", access: "restricted", handler: preferences.chooseLanguage },
    { name: "setting", access: "restricted", handler: preferences.chooseSetting },
    {
      name: "export",
      access: "restricted",
      chats: "private",
      rateLimit: { max: 3, seconds: 600 },
      handler: myData.exportData,
    },
    { name: "ask-erase", access: "restricted", chats: "private", handler: myData.askToErase },
    { name: "erase", access: "restricted", chats: "private", handler: myData.erase },
    { name: "keep", access: "restricted", chats: "private", handler: myData.keep },
    { name: "audit", access: "admin", chats: "private", handler: auditLog.turnPage },
    { name: "send", access: "admin", handler: broadcast.confirm },
    { name: "pause", access: "admin", handler: broadcast.pause },
    { name: "resume", access: "admin", handler: broadcast.resume },
    { name: "cancel", access: "admin", handler: broadcast.cancel },
  ],
  deliveries: [recipient, progress],
  jobs: [advance],
  mailings: [mailing],
  collections: () => import("./broadcast_records.ts"),
  routes: () => import("./routes.ts"),
  pages: [{
    name: "broadcasts",
    path: "/admin/broadcasts",
    title: "Broadcasts",
    source: new URL("./pages/broadcasts.tsx", import.meta.url),
    menu: { icon: "megaphone", order: 50 },
  }],
});
