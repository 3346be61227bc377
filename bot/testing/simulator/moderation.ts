import type { ChatAdministratorRights, ChatInviteLink } from "grammy/types";
import { ALL_PERMISSIONS, type Permissions } from "./permissions.ts";

/** `until` is a Unix time, or 0 for ever. */
interface Sanction {
  until: number;
}

export interface Invite {
  link: ChatInviteLink;
  /** Those who joined by it. They count towards its limit while they stay. */
  joined: Set<number>;
}

/** Who may enter a group, and what they may do there. */
export class Moderation {
  readonly bans: Map<number, Sanction> = new Map();
  readonly restrictions: Map<number, Sanction & { permissions: Permissions }> = new Map();
  /** The admins whom the bot promoted, and so may edit. */
  readonly promoted: Map<number, ChatAdministratorRights & { custom_title?: string }> = new Map();
  readonly requests: Map<number, { at: number; invite?: Invite }> = new Map();
  readonly invites: Map<string, Invite> = new Map();
  permissions: Permissions = ALL_PERMISSIONS;
  ownerId: number | undefined;

  constructor(private readonly date: () => number) {}

  banOf(userId: number): Sanction | undefined {
    return this.#inForce(this.bans.get(userId));
  }

  restrictionOf(userId: number): (Sanction & { permissions: Permissions }) | undefined {
    return this.#inForce(this.restrictions.get(userId));
  }

  allows(userId: number, permission: string): boolean {
    return this.permissions[permission] === true && this.restrictionOf(userId)?.permissions[permission] !== false;
  }

  #inForce<T extends Sanction>(sanction: T | undefined): T | undefined {
    return sanction && (sanction.until === 0 || sanction.until > this.date()) ? sanction : undefined;
  }
}
