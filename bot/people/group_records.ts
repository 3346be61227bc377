import * as z from "zod";
import { defineCollection } from "../../kv/collection.ts";
import type { Tx } from "../module/context.ts";
import type { Group, Topic } from "../module/people.ts";
import { distinctWords } from "../search/words.ts";

export const GENERAL_TOPIC = 1;
const MAX_SEARCH_WORDS = 12;

export const titleWords = ({ title, indexed }: Group) => indexed ? distinctWords(title).slice(0, MAX_SEARCH_WORDS) : [];

export const groupRecords = defineCollection<Group, "word">({
  name: "groups",
  schema: z.lazy(() =>
    z.object({
      id: z.number(),
      title: z.string(),
      forum: z.boolean(),
      present: z.boolean(),
      enabled: z.boolean(),
      modulesOff: z.array(z.string()),
      createdAt: z.number(),
      indexed: z.boolean().optional(),
    })
  ),
  id: (group) => group.id,
  indexes: { word: (group) => titleWords(group).map((word) => [word]) },
});

export const topicRecords = defineCollection<Topic>({
  name: "topics",
  schema: z.lazy(() =>
    z.object({
      chatId: z.number(),
      id: z.number(),
      name: z.string().optional(),
      erased: z.boolean().optional(),
      policy: z.object({ mode: z.enum(["allow", "deny"]), modules: z.array(z.string()) }).optional(),
    })
  ),
  id: (topic) => [topic.chatId, topic.id],
});

export function worksIn(module: string, group: Group | undefined, topic: Topic | undefined): boolean {
  if (group && (!group.enabled || group.modulesOff.includes(module))) return false;
  return !topic?.policy || topic.policy.modules.includes(module) === (topic.policy.mode === "allow");
}

/** Only basic groups move, and those have no topics. The new id may already have a record, with default switches. */
export async function followMoveInGroups(platform: Tx, from: number, to: number): Promise<void> {
  const [old, known] = await Promise.all([groupRecords.delete(platform, from), groupRecords.get(platform, to)]);
  if (old) {
    await groupRecords.put(platform, { ...old, id: to, forum: known?.forum ?? false, present: true, indexed: true });
  }
}
