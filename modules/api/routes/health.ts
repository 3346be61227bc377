import * as z from "zod";
import {
  botHealth,
  defineRoute,
  failures,
  groups,
  isBlocked,
  isoTime,
  type KVReader,
  listingOf,
  pageQuery,
  Refusal,
  shortenText,
  users,
} from "../../../bot/mod.ts";
import { time } from "./shared.ts";

const PREVIEW_LENGTH = 200;
const MAX_AT_ONCE = 50;

const CAUSES = {
  code: /handler failed|more than \d+ rounds|chain of events/,
  token: /unauthorized/i,
  chat: /chat not found|kicked|not a member|thread not found|can't initiate|deactivated/i,
  rights: /not enough rights|CHAT_ADMIN_REQUIRED|CHAT_WRITE_FORBIDDEN|TOPIC_CLOSED|no rights/i,
  refused: /^(Bad Request|Forbidden)|too large/i,
  network: /network|timed? ?out|gateway|internal server error|unavailable|too many requests/i,
};

const health = z.object({
  reasons: z.array(z.object({ code: z.string(), text: z.string().describe("The cause and the remedy"), since: time })),
  outbox: z.object({ failed: z.int(), waiting: z.int().describe("Queues that hold something, counted up to 100") }),
});
export type Health = z.infer<typeof health>;

const failure = z.object({
  id: z.string(),
  at: time,
  module: z.string(),
  kind: z.enum(["message", "call", "event", "job"]),
  name: z.string().describe("The Bot API method, delivery, event or job"),
  chat_name: z.string().nullable(),
  ticket_id: z.int().nullable(),
  text: z.string().nullable().describe("How the message starts"),
  cause: z.string().describe(`${Object.keys(CAUSES).join(", ")} or other`),
  reason: z.string().describe("As Telegram or the module gave it"),
});
export type Failure = z.infer<typeof failure>;

async function nameOfChat(db: KVReader, id: unknown): Promise<string | null> {
  if (typeof id !== "number") return null;
  return (id > 0 ? (await users.get(db, id))?.name : (await groups.get(db, id))?.title) ?? null;
}

async function view(db: KVReader, { id, at, reason, item }: failures.FailedItem): Promise<Failure> {
  const { module, kind, call, data } = item;
  const { chat_id, caption, text = caption }: Record<string, unknown> = Object(call?.payload);
  const { ticket }: Record<string, unknown> = Object(module === "support" && data);
  const isMessage = call ? /^(send|copy|forward)/.test(call.method) : ticket !== undefined;
  return {
    id,
    at: isoTime(at),
    module,
    kind: kind === "event" || kind === "job" ? kind : isMessage ? "message" : "call",
    name: call?.method ?? item.name ?? kind,
    chat_name: await nameOfChat(db, chat_id),
    ticket_id: typeof ticket === "number" ? ticket : null,
    text: typeof text === "string" ? shortenText(text, PREVIEW_LENGTH) : null,
    cause: Object.entries(CAUSES).find(([, words]) => words.test(reason))?.[0] ??
      (isBlocked(reason) ? "chat" : "other"),
    reason,
  };
}

const releaseRoute = (action: "retry" | "drop", summary: string) =>
  defineRoute({
    method: "POST",
    path: `/health/failed/${action}`,
    summary,
    yields: true,
    access: "admin",
    body: z.strictObject({ ids: z.array(z.string().min(1).max(200)).min(1).max(MAX_AT_ONCE) }),
    output: z.object({ count: z.int().describe("How many of them were on the list") }),
    async handler({ db, actor, body }) {
      let count = 0;
      for (const id of new Set(body.ids)) if (await failures.release(db, actor, id, action)) count++;
      if (count === 0) throw new Refusal("not_found", "no-failed-item");
      return { count };
    },
  });

export default [
  defineRoute({
    method: "GET",
    path: "/health/reasons",
    summary: "What is wrong with the bot, with the remedies",
    yields: true,
    access: "admin",
    output: health,
    handler: ({ db, user }) => botHealth(db, user.language),
  }),
  defineRoute({
    method: "GET",
    path: "/health/failed",
    summary: "The messages, events and jobs that were given up on, newest first",
    yields: true,
    access: "admin",
    query: z.object(pageQuery()),
    output: listingOf(failure),
    async handler({ db, actor, query }) {
      const { items, cursor } = await failures.page(db, actor, query);
      return { items: await Promise.all(items.map((item) => view(db, item))), next_cursor: cursor ?? null };
    },
  }),
  releaseRoute("retry", "Queue failed items again, in the order given"),
  releaseRoute("drop", "Delete failed items for good"),
];
