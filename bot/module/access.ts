import type { Registry } from "./registry.ts";
import { type Access, atLeast, type Role } from "./roles.ts";

/** What decides access, apart from being a group's admin. */
export interface Holder {
  role: Role;
  grants?: Record<string, unknown>;
}

/** Whether the role or a grant meets `access`. Outside a group, only the bot's admins count as group admins. */
export function meets({ features }: Registry, { role, grants = {} }: Holder, access: Access = "user"): boolean {
  if (role === "banned") return false;
  if (typeof access === "string") return atLeast(role, access === "group-admin" ? "admin" : access);
  const threshold = features.get(access.feature)?.feature.role ?? "owner";
  return atLeast(role, threshold) || Object.hasOwn(grants, access.feature);
}
