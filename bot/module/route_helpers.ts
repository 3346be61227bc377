import type { Scope } from "./context.ts";
import type { Caller, Listing } from "./routes.ts";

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
