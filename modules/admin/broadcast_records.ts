import type { MessageEntity } from "grammy/types";
import * as z from "zod";
import { defineCollection, TELEGRAM_LIMITS } from "../../bot/mod.ts";

const DRAFT_MS = 86_400_000;
export const MAX_TEXT = TELEGRAM_LIMITS.text;
export const MAX_ENTITIES = 100;

const entityShape = z.object({ type: z.string(), offset: z.int().min(0), length: z.int().min(1) });
const messageSchema = z.object({ chatId: z.int(), messageId: z.int() });

export const contentSchema = z.union([
  z.object({
    text: z.string().max(MAX_TEXT).regex(/\S/),
    entities: z.array(z.custom<MessageEntity>((value) => entityShape.safeParse(value).success))
      .max(MAX_ENTITIES).optional(),
  }),
  messageSchema,
]);
/** Text with its formatting, or a message to copy. */
export type Content = z.infer<typeof contentSchema>;

const panelSchema = messageSchema.extend({ language: z.string().optional() });
/** The message that shows a broadcast's progress. */
export type Panel = z.infer<typeof panelSchema>;

const recordSchema = z.object({
  id: z.string(),
  status: z.enum(["draft", "sending", "done", "cancelled"]),
  content: contentSchema,
  createdAt: z.number(),
  startedAt: z.number().optional(),
  // Release 1 walked the users itself. These four say how far it got, and the mailing goes on from there.
  queued: z.number(),
  skipped: z.number(),
  cursor: z.string().optional(),
  allQueued: z.boolean(),
  panel: panelSchema.optional(),
  /** When the panel was last drawn, and how many users had been dealt with by then. */
  shown: z.object({ at: z.number(), count: z.number() }).optional(),
});
export type BroadcastRecord = z.infer<typeof recordSchema>;

/** A broadcast with its counts. */
export type Broadcast = BroadcastRecord & { sent: number; failed: number; paused: boolean };

export const broadcastRecords = defineCollection({
  name: "broadcasts",
  schema: recordSchema,
  id: (record) => record.id,
  indexes: { started: ({ startedAt }) => startedAt === undefined ? [] : [[startedAt]] },
  expiresAt: ({ startedAt, createdAt }) => startedAt === undefined ? createdAt + DRAFT_MS : undefined,
});

/** Holds the id of the broadcast being sent. There is one at a time, since they would share Telegram's rate limit. */
export const ACTIVE = "active-broadcast";

/** Counts what release 1 had queued. */
export const counterOf = (id: string, outcome: "sent" | "failed" | ""): string => `broadcast/${id}/${outcome}`;
