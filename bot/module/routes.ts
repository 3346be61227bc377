import * as z from "zod";
import type { Page } from "../../kv/collection.ts";
import type { Access, Actor } from "./roles.ts";
import type { Translate } from "./locales.ts";
import type { User } from "./people.ts";
import type { AnySettings } from "./settings.ts";
import type { ModuleContext } from "./context.ts";
import type { Yielding } from "./yielding.ts";

/** Who is calling a route. */
export interface Caller {
  /** The person signed in, or the creator of the key, as they stand now. */
  user: User;
  actor: Actor;
  via: "key" | "init_data" | "token";
  /** A key's scopes. */
  scopes?: string[];
}

/** What a route's handler receives, with its input checked. */
export interface RouteCtx<P = unknown, Q = unknown, B = unknown, S = AnySettings> extends ModuleContext<S>, Caller {
  params: P;
  query: Q;
  body: B;
  /** The module's texts in the caller's language. */
  t: Translate;
}

/** A REST route, which the `api` module serves under `/api/v1`. It needs a `scope`, an `access` or both. */
export interface Route<P = unknown, Q = unknown, B = unknown, O = unknown, S = AnySettings> extends Yielding {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** Such as `/notes/{id}`. */
  path: string;
  summary: string;
  /** What a key needs: `admin:full` by default, or `any`. */
  scope?: string;
  /** What a person, or a key's creator, needs: `admin` by default. */
  access?: Access;
  /** Both arrive as text, so use `z.coerce` for numbers. */
  params?: z.ZodType<P>;
  query?: z.ZodType<Q>;
  body?: z.ZodType<B>;
  /** The body is a form with files (`z.file()`) of up to 10 MiB, and not JSON. */
  upload?: boolean;
  /** The answer's shape, which drops any other field; or the media type of the `Response` that the handler makes. */
  output: z.ZodType<O> | string;
  /** 200 by default. */
  status?: number;
  handler(ctx: RouteCtx<P, Q, B, S>): NoInfer<O> | Response | Promise<NoInfer<O> | Response>;
}

/** Gives a route its types. Export a list of them from the file that the manifest's `routes` imports. */
export function defineRoute<P = unknown, Q = unknown, B = unknown, O = unknown, S = AnySettings>(
  route: Route<P, Q, B, O, S>,
): Route {
  return route as unknown as Route;
}

/** The query of a list. Spread it into a `z.object`. */
export function pageQuery(): { limit: z.ZodType<number>; cursor: z.ZodOptional<z.ZodString> } {
  return { limit: z.coerce.number().int().min(1).max(100).default(20), cursor: z.string().max(2048).optional() };
}

/** A list as the API returns it. */
export interface Listing<T> {
  items: T[];
  next_cursor: string | null;
}

/** The output of a list. */
export function listingOf<T>(item: z.ZodType<T>): z.ZodType<Listing<T>> {
  return z.object({ items: z.array(item), next_cursor: z.string().nullable() });
}

/** A page of records as a list. */
export function toListing<T, V>({ items, cursor }: Page<T>, view: (item: T) => V): Listing<V> {
  return { items: items.map((item) => view(item)), next_cursor: cursor ?? null };
}
