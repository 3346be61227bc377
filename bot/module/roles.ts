/** From least to most trusted. */
export const ROLES = ["banned", "restricted", "user", "moderator", "admin", "owner"] as const;

/** A user's standing with the bot. */
export type Role = typeof ROLES[number];

/** Who may use something: a role and those above it, the group's admins, or the holders of a feature. */
export type Access = Exclude<Role, "banned"> | "group-admin" | { feature: string };

/** Who is doing something, and from where. The audit log records it. */
export interface Actor {
  /** Absent for the bot itself, and for someone writing as a chat. */
  id?: number;
  role: Role;
  /** `bot`, `api`, `web`, `system` or a module's own word. */
  surface: string;
  /** The API key in use. */
  keyId?: string;
}

/** Whether `role` is `minimum` or above. */
export function atLeast(role: Role, minimum: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(minimum);
}
