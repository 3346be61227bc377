import { type Ctx, type Group, groups, Refusal, type Topic } from "../../../bot/mod.ts";
import { wordsOf } from "../input.ts";
import { say } from "../output.ts";

const GENERAL_TOPIC = 1;

function groupOf({ group }: Ctx): Group {
  if (!group) throw new Refusal("not_found", "unknown-group");
  return group;
}

const argumentsOf = (ctx: Ctx) => wordsOf(ctx.match.toLowerCase().replaceAll(",", " "));

export async function group(ctx: Ctx): Promise<void> {
  const { title, enabled, modulesOff } = await changeGroup(ctx, groupOf(ctx));
  const modules = groups.switchableModules(ctx.db)
    .map((name) => `${name}: ${ctx.t(modulesOff.includes(name) ? "value-off" : "value-on")}`);
  const lines = [ctx.t(enabled ? "group-enabled" : "group-disabled", { title, id: `${ctx.chatId}` }), ...modules];
  await say(ctx, [...lines, ...ctx.match ? [] : ["", ctx.t("usage-group")]].join("\n"));
}

async function changeGroup(ctx: Ctx, group: Group): Promise<Group> {
  const [action = "status", module, ...extra] = argumentsOf(ctx);
  if (action === "status" && !module) return group;
  if ((action === "enable" || action === "disable") && !module) {
    return await ctx.db.transaction((tx) => groups.setEnabled(tx, ctx.actor, group.id, action === "enable"));
  }
  if ((action === "on" || action === "off") && module && extra.length === 0) {
    return await ctx.db.transaction((tx) => groups.setModule(tx, ctx.actor, group.id, module, action === "on"));
  }
  throw new Refusal("invalid", "not-understood");
}

export async function thread(ctx: Ctx): Promise<void> {
  const { id: chatId, forum } = groupOf(ctx);
  if (!forum) throw new Refusal("conflict", "no-topics");
  const id = (ctx.msg?.is_topic_message && ctx.msg.message_thread_id) || GENERAL_TOPIC;
  const { name, policy } = await changeTopic(ctx, { chatId, id }) ?? {};
  const status = ctx.t(`topic-${policy?.mode ?? "open"}`, {
    topic: name ?? (id === GENERAL_TOPIC ? "General" : `${id}`),
    modules: policy?.modules.join(", ") ?? "",
  });
  await say(ctx, ctx.match ? status : `${status}\n\n${ctx.t("usage-thread")}`);
}

async function changeTopic(ctx: Ctx, topic: Topic): Promise<Topic | undefined> {
  const [mode = "status", ...modules] = argumentsOf(ctx);
  if (mode === "status" && modules.length === 0) return await groups.topic(ctx.db, topic.chatId, topic.id);
  if (mode === "clear" && modules.length === 0) {
    return await ctx.db.transaction((tx) => groups.setTopicPolicy(tx, ctx.actor, topic, undefined));
  }
  if ((mode === "allow" || mode === "deny") && modules.length > 0) {
    return await ctx.db.transaction((tx) => groups.setTopicPolicy(tx, ctx.actor, topic, { mode, modules }));
  }
  throw new Refusal("invalid", "not-understood");
}
