import * as z from "zod";
import type { SettingsShape, SettingValues } from "../../../bot/mod.ts";

const forAgents = (label: string, on = true) => ({
  schema: z.boolean().default(on),
  label,
  role: "moderator" as const,
});

export const agentSettings = {
  notice_assigned: forAgents("Tell me when a ticket is assigned to me"),
  notice_mention: forAgents("Tell me when a note mentions me"),
  notice_reply: forAgents("Tell me when a customer writes on my ticket"),
  notice_sla: forAgents("Tell me when my ticket is about to miss its SLA"),
  notice_notify: forAgents("Tell me when a rule or a colleague points me to a ticket"),
  agent_away: forAgents("I am away: give me no new tickets", false),
} satisfies SettingsShape;

export type AgentSettings = SettingValues<typeof agentSettings>;
