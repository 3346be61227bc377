// The buttons that customers press on an outside channel.
import { Refusal, users } from "../../../bot/mod.ts";
import { firstSeenBy } from "../core/channels.ts";
import { execute, rate } from "../core/desk.ts";
import { choiceOf, keyOf, openOffer, solveBy } from "../core/offers.ts";
import { tickets } from "../core/records.ts";
import { noticeText, wordsOf } from "../core/telling.ts";
import { answering, type Caller, identityOf, requireHeard, TurnedDown } from "./answering.ts";
import type { PressAnswer, Pressed, Refused } from "./types.ts";

/** Someone else's ticket is refused in the same words as one that does not exist. */
export function press(ctx: Caller, pressed: Pressed): Promise<PressAnswer | Refused> {
  return answering(ctx, pressed, (desk) =>
    desk.db.transaction(async (tx) => {
      const [, closing, rating, score] = /^(?:close:(\d{1,15})|rate:(\d{1,15}):([1-5]))$/.exec(pressed.action) ?? [];
      const [, verb, key] = /^(offer|solved):(.*)$/.exec(pressed.action) ?? [];
      const choice = key === undefined ? undefined : choiceOf(key);
      const id = choice?.ticket ?? Number(closing ?? rating);
      if (!id) throw new TurnedDown("invalid", "staff-button-unknown");
      const [user, ticket] = await Promise.all([
        users.outside(tx, pressed.channel, pressed.from.id),
        tickets.get(tx, id),
      ]);
      if (
        !user || !ticket || ![user.id, user.joinedTo].includes(ticket.customerId) ||
        firstSeenBy(ticket, identityOf(pressed)) === undefined
      ) {
        throw new Refusal("not_found", "no-ticket", { ticket: `${id}` });
      }
      requireHeard(user);
      if (choice && verb === "solved") {
        return { ok: true as const, text: await solveBy(tx, user, ticket, choice, pressed.channel) };
      }
      if (choice) {
        const { text, entities: format } = await openOffer(tx, user, choice);
        const solved = {
          label: (await tx.translator(user.language))("offer-solved"),
          action: `solved:${keyOf(choice)}`,
        };
        return { ok: true as const, text, format, buttons: ticket.status === "closed" ? [] : [solved] };
      }
      if (rating) {
        await rate(tx, ticket.customerId, id, Number(score), "api");
        const rated = { ...ticket, rating: Number(score) };
        return { ok: true as const, text: await noticeText(tx, await wordsOf(tx, user, rated), rated, "rated") };
      }
      const by = {
        actor: { id: ticket.customerId, role: user.role, surface: pressed.channel },
        origin: "api",
      } as const;
      const request = { ...by, name: user.name, language: user.language, action: "close", ticket: id };
      const { ok, detail: text } = await execute(tx, request);
      return ok ? { ok, text } : { ok, reason: "conflict" as const, text };
    }));
}
