import type { TranslationArgs } from "./locales.ts";
import { type Actor, atLeast, type Role } from "./roles.ts";

/** A request that is turned down. Thrown from a handler or route, it reaches the user as text and is not logged. */
export class Refusal extends Error {
  override name: string = "Refusal";
  /** `text` is a key in the module's language files, or else the words themselves. */
  constructor(
    readonly kind: "forbidden" | "not_found" | "invalid" | "conflict",
    readonly text: string,
    readonly args?: TranslationArgs,
  ) {
    super(text);
  }
}

/** Throws a `Refusal` unless the actor has this role or a higher one. */
export function requireRole(actor: Actor, role: Role): void {
  if (!atLeast(actor.role, role)) throw new Refusal("forbidden", "needs-role", { role });
}
