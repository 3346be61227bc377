import * as z from "zod";
import { defineCollection } from "../../kv/collection.ts";

/** One privileged change. */
export interface AuditEntry {
  id: string;
  at: number;
  actorId?: number;
  keyId?: string;
  surface: string;
  /** Such as `user.ban`. */
  action: string;
  /** What was changed, such as a user's id or a setting's name. */
  target?: string;
  details?: Record<string, unknown>;
  expiresAt: number;
}

export const auditRecords = defineCollection<AuditEntry, "actor" | "key">({
  name: "audit",
  schema: z.lazy(() =>
    z.object({
      id: z.string(),
      at: z.number(),
      actorId: z.number().optional(),
      keyId: z.string().optional(),
      surface: z.string(),
      action: z.string(),
      target: z.string().optional(),
      details: z.record(z.string(), z.unknown()).optional(),
      expiresAt: z.number(),
    })
  ),
  id: (entry) => entry.id,
  indexes: {
    actor: ({ actorId }) => actorId === undefined ? [] : [[actorId]],
    key: ({ keyId }) => keyId === undefined ? [] : [[keyId]],
  },
  expiresAt: (entry) => entry.expiresAt,
});
