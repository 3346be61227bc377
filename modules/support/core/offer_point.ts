import {
  defineExtensionPoint,
  type Extension,
  type ExtensionPoint,
  type FormattedText,
  type ModuleContext,
  type Tx,
} from "../../../bot/mod.ts";

/** What a module offers a customer on a new ticket's receipt. Each function gets that module's own context. */
export interface ReceiptOffers {
  /** Best first. An `id` is up to 12 of `A-Z a-z 0-9 _ -`. It may be asked again for one ticket, so store nothing. */
  find(ctx: ModuleContext, question: { text: string; language?: string }): Promise<{ id: string; label: string }[]>;
  /** What the customer reads on choosing one. Anyone can send any `id`: throw a `Refusal` if it is not for them. */
  open(tx: Tx, id: string): Promise<FormattedText>;
  /** They say that it solved their ticket, which closes in the same commit. Resolves to its name, for staff. */
  solved(tx: Tx, id: string, ticket: number): Promise<string>;
}

export const offerPoint: ExtensionPoint<ReceiptOffers> = defineExtensionPoint("support.offers");

/** Makes an entry for `provides`. A module has one at most. */
export const receiptOffers = (offers: ReceiptOffers): Extension => offerPoint.provide(offers);
