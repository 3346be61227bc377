import * as z from "zod";
import { defineCollection } from "../../kv/collection.ts";
import type { Tx } from "../module/context.ts";

/** A group that the bot is or was in. */
export interface Group {
  id: number;
  title: string;
  forum: boolean;
  /** False once the bot has been removed. */
  present: boolean;
  enabled: boolean;
  modulesOff: string[];
  createdAt: number;
}

/** Either only these modules work in a topic, or all but these. */
export interface TopicPolicy {
  mode: "allow" | "deny";
  modules: string[];
}

/** A forum topic, learned from updates. General is topic 1. */
export interface Topic {
  chatId: number;
  id: number;
  name?: string;
  policy?: TopicPolicy;
  /** It was about someone whose data has been erased. */
  erased?: boolean;
}

export const GENERAL_TOPIC = 1;

export const groupRecords = defineCollection<Group>({
  name: "groups",
  schema: z.object({
    id: z.number(),
    title: z.string(),
    forum: z.boolean(),
    present: z.boolean(),
    enabled: z.boolean(),
    modulesOff: z.array(z.string()),
    createdAt: z.number(),
  }),
  id: (group) => group.id,
});

export const topicRecords = defineCollection<Topic>({
  name: "topics",
  schema: z.object({
    chatId: z.number(),
    id: z.number(),
    name: z.string().optional(),
    erased: z.boolean().optional(),
    policy: z.object({ mode: z.enum(["allow", "deny"]), modules: z.array(z.string()) }).optional(),
  }),
  id: (topic) => [topic.chatId, topic.id],
});

export function worksIn(module: string, group: Group | undefined, topic: Topic | undefined): boolean {
  if (group && (!group.enabled || group.modulesOff.includes(module))) return false;
  return !topic?.policy || topic.policy.modules.includes(module) === (topic.policy.mode === "allow");
}

/** Only basic groups move, and those have no topics. The new id may already have a record, with default switches. */
export async function followMoveInGroups(platform: Tx, from: number, to: number): Promise<void> {
  const [old, known] = await Promise.all([groupRecords.delete(platform, from), groupRecords.get(platform, to)]);
  if (old) await groupRecords.put(platform, { ...old, id: to, forum: known?.forum ?? false, present: true });
}
