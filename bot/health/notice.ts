import * as z from "zod";
import type { Tx } from "../module/context.ts";
import { defineDelivery } from "../module/delivery.ts";
import * as users from "../people/users.ts";
import { PLATFORM } from "../module/platform.ts";
import { shortenText } from "../base/split.ts";
import { bindingOf } from "../engine/binding.ts";

const QUEUE = "notices";
const MAX_TEXT = 3500;

/** Notices have a lane of their own, so that they pass whatever is stuck and are never taken for an old queue. */
export const NOTICE_LANE = `module/${PLATFORM}/${QUEUE}`;

export const textArgs = z.record(z.string(), z.union([z.string(), z.number()]));
const noticeSchema = z.object({ module: z.string(), text: z.string(), args: textArgs, ended: z.boolean() });

/** Tells the owner that an incident began or ended. */
export const notice = defineDelivery({
  name: "notice",
  data: noticeSchema,
  async prepare(tx, { module, text, args, ended }) {
    const { ownerId } = tx.bot;
    if (ownerId === undefined) return undefined;
    const { registry, redact } = bindingOf(tx).work.engine;
    const t = await registry.locales.translator(module, (await users.get(tx, ownerId))?.language);
    const words = `${t(ended ? "incident-ended" : "incident-began")}\n\n${redact(t(text, args))}`;
    return {
      method: "sendMessage",
      payload: { chat_id: ownerId, text: shortenText(words, MAX_TEXT), link_preview_options: { is_disabled: true } },
    };
  },
  failed(tx, _, { description }) {
    tx.log.warn("could not tell the owner of an incident: they must have started the bot", { reason: description });
    return "handled";
  },
});

export function tellOwner(platform: Tx, data: z.infer<typeof noticeSchema>): void {
  if (platform.bot.ownerId !== undefined) platform.deliver(QUEUE, notice.with(data));
}
