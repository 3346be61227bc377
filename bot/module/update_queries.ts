import type { Update } from "grammy/types";
import { API_CONSTANTS, type Context, type FilterQuery, matchFilter } from "grammy/web";

/** A kind of update, as named in `allowed_updates`. */
export type UpdateKind = Exclude<keyof Update, "update_id">;

/** A kind of update, or one of grammY's filter queries such as `message:successful_payment`. */
export type UpdateQuery = UpdateKind | FilterQuery;

const SHORTCUTS: Record<string, UpdateKind[]> = {
  "": ["message", "channel_post"],
  msg: ["message", "channel_post"],
  edit: ["edited_message", "edited_channel_post"],
};

const KINDS = new Set<string>(API_CONSTANTS.ALL_UPDATE_TYPES);
const isKind = (query: string): query is UpdateKind => KINDS.has(query);

/** The kinds that Telegram must send for these queries to match. */
export function kindsOf(on: UpdateQuery | readonly UpdateQuery[]): UpdateKind[] {
  return [on].flat().map((query) => query.split(":")[0]!).flatMap((first) => SHORTCUTS[first] ?? first as UpdateKind);
}

export function matchesQuery(ctx: Context, on: UpdateQuery | readonly UpdateQuery[]): boolean {
  if (typeof on !== "string") return on.some((query) => matchesQuery(ctx, query));
  return isKind(on) ? Boolean(ctx.update[on]) : matchFilter(on)(ctx);
}

/** What is wrong with a query, in grammY's words, which list the valid ones. */
export function queryProblem(query: unknown): string | undefined {
  if (typeof query !== "string") return `must be a kind of update or a filter query, such as "message:photo"`;
  try {
    if (!isKind(query)) matchFilter(query as FilterQuery);
  } catch (error) {
    return `is no kind of update or filter query: ${(error as Error).message.replace(/\s+/g, " ")}`;
  }
}
