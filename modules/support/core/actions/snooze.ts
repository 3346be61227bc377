import * as z from "zod";
import { parseDuration, Refusal } from "../../../../bot/mod.ts";
import { snooze, wake } from "../snooze.ts";
import { action, type BuiltInAction, UNCHANGED } from "./action.ts";

const MAX_DAYS = 3650;
const moment = z.iso.datetime({ offset: true });

export const snoozeParams = z.strictObject({
  until: z.string().trim().max(40).refine(
    (text) => text === "off" || parseDuration(text) !== undefined || moment.safeParse(text).success,
    "use a duration such as 30m, 2h or 1d12h, or a time with its zone such as 2030-01-31T09:00:00Z",
  ).nullable().describe("A duration such as 2h, an ISO 8601 time, or null or off to wake the ticket"),
});

export const snoozeActions: Record<string, BuiltInAction> = {
  snooze: action(snoozeParams, async (file, { until }) => {
    const { tx, ticket } = file;
    if (until === null || until === "off") {
      if (ticket.snoozedUntil === undefined) return UNCHANGED;
      await wake(file);
      return { said: "did-wake" };
    }
    if (ticket.status === "closed") throw new Refusal("conflict", "snooze-closed", { ticket: `${ticket.id}` });
    const now = tx.now();
    const duration = parseDuration(until);
    const at = duration === undefined ? Date.parse(until) : Math.ceil(now + duration);
    if (!(at > now && at <= now + MAX_DAYS * 86_400_000)) {
      throw new Refusal("invalid", "snooze-out-of-range", { days: `${MAX_DAYS}`, field: "until" });
    }
    if (at === ticket.snoozedUntil) return UNCHANGED;
    await snooze(file, at);
  }),
};
