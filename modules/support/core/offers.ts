// Other modules' offers on a receipt. They are looked for when it is sent or shown, so a message never waits for them.
import {
  contextOf,
  type KVReader,
  Refusal,
  type Scope,
  shortenText,
  type User,
  withDeadline,
} from "../../../bot/mod.ts";
import { execute } from "./desk.ts";
import { offerPoint, type ReceiptOffers } from "./offer_point.ts";
import { entries, type Ticket } from "./records.ts";
import type { DeskTx } from "./settings.ts";

const MAX_OFFERS = 3;
const MAX_LABEL = 60;
/** What is left of a Telegram button's data. */
const MAX_KEY = 48;
const PATIENCE_MS = 2000;
const KEY = /^(\d{1,15}):([\w-]{1,32}):([\w-]{1,12})$/;

export interface Choice {
  ticket: number;
  module: string;
  id: string;
}

export const keyOf = ({ ticket, module, id }: Choice) => `${ticket}:${module}:${id}`;

export function choiceOf(key: string): Choice {
  const [, ticket, module, id] = KEY.exec(key) ?? [];
  if (!module || !id) throw new Refusal("not_found", "offer-gone");
  return { ticket: Number(ticket), module, id };
}

/** None once staff have answered. A module that fails or is slow offers nothing, and the receipt goes without. */
export async function offersFor(source: KVReader, log: Scope["log"], ticket: Ticket, user?: User) {
  const providers = offerPoint.all(source);
  const awaited = ticket.status !== "closed" && ticket.firstReplyAt === undefined && ticket.openedVia !== "staff";
  if (providers.length === 0 || !awaited) return [];
  const first = await entries.get(source, [ticket.id, 1]);
  if (first?.kind !== "customer" || !first.content?.text) return [];
  const question = { text: first.content.text, language: user?.language };
  const found = await Promise.all(providers.map(async ({ module, value }) => {
    try {
      const offers = await withDeadline(value.find(contextOf(source, module), question), PATIENCE_MS, () => []);
      return offers.map(({ id, label }) => ({ ticket: ticket.id, module, id, label: shortenText(label, MAX_LABEL) }));
    } catch (error) {
      log.error("a receipt goes without a module's offers", { from: module, ticket: ticket.id, error });
      return [];
    }
  }));
  return found.flat().filter((offer) => offer.label.trim() && KEY.test(keyOf(offer)) && keyOf(offer).length <= MAX_KEY)
    .slice(0, MAX_OFFERS);
}

export const offerButton = (offer: Choice & { label: string }) => ({
  label: offer.label,
  action: `offer:${keyOf(offer)}`,
});

async function asking<T>(tx: DeskTx, module: string, user: User, ask: (offers: ReceiptOffers) => Promise<T>) {
  const provider = offerPoint.all(tx).find((each) => each.module === module);
  if (!provider) throw new Refusal("not_found", "offer-gone");
  try {
    return await ask(provider.value);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.kind, (await tx.of(module).translator(user.language))(error.text, error.args));
  }
}

export const openOffer = (tx: DeskTx, user: User, { module, id }: Choice) =>
  asking(tx, module, user, (offers) => offers.open(tx.of(module), id));

/** The caller has checked that the ticket is theirs. Resolves to what to tell them. */
export async function solveBy(tx: DeskTx, user: User, ticket: Ticket, { module, id }: Choice, surface: string) {
  if (ticket.status === "closed") throw new Refusal("conflict", "already-closed", { ticket: `${ticket.id}` });
  const name = await asking(tx, module, user, (offers) => offers.solved(tx.of(module), id, ticket.id));
  const t = await tx.translator(tx.settings.staff_language);
  const reason = t("offer-solved-by", { name: shortenText(name, 200) });
  const { ok, detail } = await execute(tx, {
    actor: { id: ticket.customerId, role: user.role, surface },
    origin: surface === "telegram" ? "bot" : "api",
    name: user.name,
    language: user.language,
    action: "close",
    ticket: ticket.id,
    params: { reason },
  });
  if (!ok) throw new Refusal("conflict", detail);
  return detail;
}
