import * as z from "zod";
import { defineRoute, missingScope, Refusal, type Route, type RouteCtx } from "../../../bot/mod.ts";
import type { ActionRequest } from "../core/executor.ts";
import type { ActionResult } from "../core/extension.ts";
import type { DeskSettings } from "../core/settings.ts";
import { withoutWords } from "./write_only.ts";

export type Context = RouteCtx<unknown, unknown, unknown, DeskSettings>;

export function deskRoute<P, Q, B, O>(route: Route<P, Q, B, O, DeskSettings>): Route {
  if (route.scope !== WRITES.scope) return defineRoute(route);
  return defineRoute<P, Q, B, O, DeskSettings>({
    ...route,
    handler: (ctx) => missingScope(ctx, READS.scope) ? withoutWords(ctx, () => route.handler(ctx)) : route.handler(ctx),
  });
}

export const READS = { scope: "tickets:read", access: "moderator" } as const;
export const WRITES = { scope: "tickets:write", access: "moderator" } as const;

export const idText = z.coerce.number().int().positive();
export const byId = z.object({ id: idText });

export const languageOf = ({ via, user }: Context) => via === "key" ? undefined : user.language;

export function authorOf(ctx: Context): Pick<ActionRequest, "actor" | "origin" | "name" | "language"> {
  return { actor: ctx.actor, origin: "api", name: ctx.user.name, language: languageOf(ctx) };
}

/** Gives a failed action its status. `field` is the request's name for what was invalid. */
export function requireOk({ ok, detail, data }: ActionResult, field?: string): void {
  if (ok) return;
  if (data.error === "internal") throw new Error("a ticket action failed");
  throw new Refusal(data.error as Refusal["kind"], detail, { field: field ?? `${data.field ?? "body"}` });
}
