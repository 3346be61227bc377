import * as z from "zod";
import {
  audit,
  type AuditEntry,
  defineRoute,
  groups,
  isoTime,
  type KVReader,
  listingOf,
  pageQuery,
  settings,
  toListing,
} from "../../../bot/mod.ts";
import { keys } from "../keys.ts";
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
  target_name: z.string().nullable().describe("The name of the user, group, key or setting, when the target is one"),
  details: z.record(z.string(), z.unknown()),
});

/** The end of a ban or grant is logged in milliseconds. */
function detailsView(details: Record<string, unknown> = {}): Record<string, unknown> {
  return typeof details.until === "number" ? { ...details, until: isoTime(details.until) } : details;
}

const moment = z.iso.datetime({ offset: true }).max(40).transform(Date.parse).optional();

function targetUser({ action, target }: AuditEntry): number | undefined {
  return /^(user|customer)\./.test(action) ? userId.safeParse(target).data : undefined;
}

/** The name of a target other than a user. */
async function nameOf(db: KVReader, { action, target }: AuditEntry, labels: Map<string, string>) {
  if (target === undefined) return undefined;
  if (action === "setting.set") return labels.get(target);
  if (/^key\.(create|revoke)$/.test(action)) return (await keys.get(db, target))?.label;
  const chatId = action.startsWith("group.") ? parseInt(target) : NaN;
  return Number.isSafeInteger(chatId) ? (await groups.get(db, chatId))?.title : undefined;
}

export default [
  defineRoute({
    method: "GET",
    path: "/audit",
    summary: "The log of privileged changes, newest first. With action, only a null next_cursor means the end",
    access: "admin",
    query: z.object({
      key_id: z.string().regex(/^[0-9a-f]{12}$/, "must be a key's id: 12 hexadecimal digits").optional(),
      actor_id: userId.optional(),
      action: z.string().max(100).optional().describe("Such as user.ban, or user for every user.… action"),
      from: moment.describe("At this time or later"),
      to: moment.describe("Before this time"),
      ...pageQuery(),
    }),
    output: listingOf(entrySchema),
    async handler({ db, user, query: { key_id: keyId, actor_id: actorId, ...rest } }) {
      const page = await audit.page(db, { keyId, actorId, ...rest });
      // Given both, the log goes by the key alone.
      const items = page.items.filter((entry) => actorId === undefined || entry.actorId === actorId);
      const labels = new Map((await settings.list(db, user.language)).map(({ name, label }) => [name, label]));
      const [names, others] = await Promise.all([
        namesOf(db, items.flatMap((entry) => [entry.actorId, targetUser(entry)])),
        Promise.all(items.map((entry) => nameOf(db, entry, labels))),
      ]);
      return toListing({ ...page, items }, (entry) => ({
        id: entry.id,
        at: isoTime(entry.at),
        actor_id: entry.actorId ?? null,
        actor_name: names.get(entry.actorId) ?? null,
        key_id: entry.keyId ?? null,
        surface: entry.surface,
        action: entry.action,
        target: entry.target ?? null,
        target_name: names.get(targetUser(entry)) ?? others[items.indexOf(entry)] ?? null,
        details: detailsView(entry.details),
      }));
    },
  }),
];
