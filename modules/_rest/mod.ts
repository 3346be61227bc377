// What the REST routes of several modules share.
import type { Caller, Listing, Scope } from "../../bot/mod.ts";

export const API_ROOT = "/api/v1";

/** Where a bot's paths start for a browser: behind a proxy, that includes the path of `PUBLIC_URL`. */
export function publicPath({ publicUrl, basePath }: Scope["bot"]): string {
  return publicUrl ? new URL(publicUrl).pathname.replace(/\/$/, "") : basePath;
}

/** The scope that stands for all the others. */
export const FULL_ACCESS = "admin:full";

/** A list that is short enough to need no paging. */
export const wholeList = <T>(items: T[]): Listing<T> => ({ items, next_cursor: null });

/** The `detail` of the 403 for a key that lacks this scope. People have no scopes to lack. */
export function missingScope({ scopes }: Caller, required: string): object | undefined {
  if (!scopes || required === "any" || scopes.includes(required) || scopes.includes(FULL_ACCESS)) return undefined;
  return { error: "insufficient_scope", required, granted: scopes };
}
