import type { ChatMember } from "grammy/types";
import type { Context } from "grammy/web";
import { meets } from "../module/access.ts";
import type { Access } from "../module/roles.ts";
import type { Guarded, Module, RefusalReason } from "../module/manifest.ts";
import { worksIn } from "../people/group_records.ts";
import { tagsFor } from "../module/platform.ts";
import { isPassingFault } from "../telegram/faults.ts";
import { createModuleContext } from "../engine/scope.ts";
import type { Work } from "../engine/work.ts";
import type { Arrival } from "./arrival.ts";

/** Why an entry may not run. Apart from `off`, each is the key of what the user is told. */
export type Denial = "off" | "only-private" | "only-group" | "awaiting-approval" | "not-allowed";

/** Decides what the sender of one update may run. */
export class Gate {
  #member?: Promise<ChatMember | undefined>;

  constructor(private readonly work: Work, private readonly ctx: Context, private readonly arrival: Arrival) {}

  async #isOn(module: Module): Promise<boolean> {
    const { group, topic } = this.arrival;
    if (module.essential || worksIn(module.name, group, topic)) return true;
    return await module.essentialIn?.(createModuleContext(this.work, module.name), group!.id) === true;
  }

  async denial(
    module: Module,
    { access = "user", chats }: Guarded,
    exception?: () => Promise<boolean>,
  ): Promise<Denial | undefined> {
    if (!await this.#isOn(module)) return "off";
    const waiting = this.arrival.user?.role === "restricted";
    if (!await this.allows(access) && !await exception?.()) return waiting ? "awaiting-approval" : "not-allowed";
    return this.#misplaced(chats);
  }

  /** The denial as `refused` hears it: only when nothing but who the sender is stands in the way. */
  reasonFor(denial: Denial, { chats }: Guarded): RefusalReason | undefined {
    if ((denial !== "awaiting-approval" && denial !== "not-allowed") || this.#misplaced(chats)) return undefined;
    return this.arrival.role === "banned" ? "banned" : denial;
  }

  #misplaced(chats: Guarded["chats"]): Denial | undefined {
    const type = this.ctx.chat?.type ?? this.ctx.inlineQuery?.chat_type ?? "";
    if (chats === "private" && type !== "private" && type !== "sender") return "only-private";
    if (chats === "group" && !type.endsWith("group")) return "only-group";
  }

  async allows(access: Access): Promise<boolean> {
    const { role, user, group, anonymousAdmin } = this.arrival;
    if (meets(this.work.engine.registry, user ?? { role }, access)) return true;
    if (!group || role === "banned") return false;
    if (access === "group-admin") {
      return anonymousAdmin || ["creator", "administrator"].includes((await this.#membership())?.status ?? "");
    }
    const tags = typeof access === "string" || !user
      ? []
      : tagsFor(this.work.settings.platform, group.id, access.feature);
    if (tags.length === 0) return false;
    const member = this.ctx.message ? { tag: this.ctx.message.sender_tag } : await this.#membership();
    return member !== undefined && "tag" in member && tags.includes(member.tag?.toLowerCase() ?? "");
  }

  /** Asked afresh for each update, so that a demotion holds at once. */
  #membership(): Promise<ChatMember | undefined> {
    const { user, group } = this.arrival;
    if (!user || !group) return Promise.resolve(undefined);
    return this.#member ??= this.ctx.api.getChatMember(group.id, user.id).catch((error) => {
      if (isPassingFault(error)) throw error;
      return undefined;
    });
  }
}
