import type { ChatMember, Update } from "grammy/types";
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

function isPayment({ message, pre_checkout_query, shipping_query, purchased_paid_media }: Update): boolean {
  const queried = pre_checkout_query ?? shipping_query ?? purchased_paid_media;
  return Boolean(queried ?? message?.successful_payment ?? message?.refunded_payment);
}

function isMembership({ message, chat_member, chat_join_request }: Update): boolean {
  return Boolean(chat_member ?? chat_join_request ?? message?.new_chat_members ?? message?.left_chat_member);
}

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

  /**
   * The same for `updates` handlers and middleware. A payment or a change of members has happened whoever made it, so
   * no role keeps it from them, and no switch hides a payment.
   */
  async denialOfUpdate(module: Module, entry: Guarded): Promise<Denial | undefined> {
    const { update } = this.ctx;
    if (isPayment(update)) return this.#misplaced(entry.chats);
    // Who added the bot is a question of authority, if the entry asks it.
    if (isMembership(update) || (update.my_chat_member && !entry.access)) {
      return await this.#isOn(module) ? this.#misplaced(entry.chats) : "off";
    }
    return this.arrival.fromBot ? "off" : await this.denial(module, entry);
  }

  /** The denial as `refused` hears it: only when nothing but who the sender is stands in the way. */
  reasonFor(denial: Denial, { chats }: Guarded): RefusalReason | undefined {
    if ((denial !== "awaiting-approval" && denial !== "not-allowed") || this.#misplaced(chats)) return undefined;
    return this.arrival.role === "banned" ? "banned" : denial;
  }

  #misplaced(chats: Guarded["chats"]): Denial | undefined {
    const type = this.ctx.chat?.type ?? this.ctx.inlineQuery?.chat_type ?? "";
    // A checkout does not say where its invoice was.
    if (!this.ctx.chat && isPayment(this.ctx.update)) return undefined;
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
