import * as z from "zod";
import { audit, defineRoute, isoTime, listingOf, pageQuery, toListing } from "../../../bot/mod.ts";
import { namesOf, time, userId } from "./shared.ts";

export const entrySchema = z.object({
  id: z.string(),
  at: time,
  actor_id: z.int().nullable().describe("Null for the bot itself, and for someone writing as a chat"),
  actor_name: z.string().nullable(),
  key_id: z.string().nullable(),
  surface: z.string(),
  action: z.string(),
  target: z.string().nullable(),
  target_name: z.string().nullable().describe("The name of the user, when the target is one"),
  details: z.record(z.string(), z.unknown()),
});

/** The end of a ban or grant is logged in milliseconds. */
function detailsView(details: Record<string, unknown> = {}): Record<string, unknown> {
  return typeof details.until === "number" ? { ...details, until: isoTime(details.until) } : details;
}

function targetUser({ action, target }: { action: string; target?: string }): number | undefined {
  return action.startsWith("user.") ? userId.safeParse(target).data : undefined;
}

export default [
  defineRoute({
    method: "GET",
    path: "/audit",
    summary: "The log of privileged changes, newest first",
    access: "admin",
    query: z.object({
      key_id: z.string().regex(/^[0-9a-f]{12}$/, "must be a key's id: 12 hexadecimal digits").optional(),
      actor_id: userId.optional(),
      ...pageQuery(),
    }),
    output: listingOf(entrySchema),
    async handler({ db, query: { key_id: keyId, actor_id: actorId, ...paging } }) {
      const page = await audit.page(db, { keyId, actorId, ...paging });
      // Given both, the log goes by the key alone.
      const items = page.items.filter((entry) => actorId === undefined || entry.actorId === actorId);
      const names = await namesOf(db, items.flatMap((entry) => [entry.actorId, targetUser(entry)]));
      return toListing({ ...page, items }, (entry) => ({
        id: entry.id,
        at: isoTime(entry.at),
        actor_id: entry.actorId ?? null,
        actor_name: names.get(entry.actorId) ?? null,
        key_id: entry.keyId ?? null,
        surface: entry.surface,
        action: entry.action,
        target: entry.target ?? null,
        target_name: names.get(targetUser(entry)) ?? null,
        details: detailsView(entry.details),
      }));
    },
  }),
];
