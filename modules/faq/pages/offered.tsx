// The articles that the desk offers under a customer's new ticket.
import { type ReactNode, useState } from "react";
import { Button, Card, Dialog, Loaded, type SlotProps, useAction, useGet } from "../../_ui/mod.ts";
import { Body } from "./body.tsx";
import { useOwnArticle } from "./own_article.ts";
import { useReaderTexts } from "./reader_texts.ts";

interface Offer {
  module: string;
  id: string;
  label: string;
}

export default function Offered({ ticketId, closed }: SlotProps["own-ticket"]): ReactNode {
  const t = useReaderTexts();
  const path = `/me/tickets/${ticketId}`;
  const offers = useGet<{ offers?: Offer[] }>(path).data?.offers?.filter(({ module }) => module === "faq") ?? [];
  // It stays open if staff answer meanwhile, which ends the offers.
  const [reading, setReading] = useState<Offer>();
  if (closed) return null;
  return (
    <>
      {offers.length > 0 && (
        <Card title={t("offered")} flush>
          <ul className="faq-links">
            {offers.map((offer) => (
              <li key={offer.id}>
                <button type="button" className="plain-link" onClick={() => setReading(offer)}>{offer.label}</button>
              </li>
            ))}
          </ul>
        </Card>
      )}
      {reading && <Reading path={path} offer={reading} onClose={() => setReading(undefined)} />}
    </>
  );
}

function Reading(
  { path, offer: { module, id, label }, onClose }: { path: string; offer: Offer; onClose(): void },
): ReactNode {
  const t = useReaderTexts();
  const article = useOwnArticle(id);
  const solve = useAction((api) => api.post(`${path}/solved`, { module, id }), {
    success: t("solved-thanks"),
    quiet: true,
    done: onClose,
  });
  return (
    <Dialog title={article.data?.title ?? label} onClose={onClose}>
      <Loaded of={article}>{({ blocks, language }) => <Body blocks={blocks} language={language} />}</Loaded>
      {solve.error && <p className="notice danger" role="alert">{solve.error}</p>}
      <div className="row end">
        <Button onClick={onClose}>{t("back")}</Button>
        <Button tone="primary" icon="check" busy={solve.busy} onClick={() => solve.run()}>{t("solved-it")}</Button>
      </div>
    </Dialog>
  );
}
