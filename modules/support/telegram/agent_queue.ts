import * as z from "zod";
import { defineDelivery, type Delivery } from "../../../bot/mod.ts";
import { type Notice, noticeSchema } from "../core/notices.ts";

export type AgentNotice = Notice & { agent: number };

export const toAgent: Delivery<AgentNotice> = defineDelivery({
  name: "to_agent",
  data: noticeSchema.extend({ agent: z.number() }),
});
