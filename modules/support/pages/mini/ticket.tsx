import { type ReactNode, useEffect, useRef } from "react";
import {
  Button,
  Card,
  ConfirmButton,
  Icon,
  Loaded,
  Page,
  type PageProps,
  Slot,
  useAction,
  useGet,
} from "../../../_ui/mod.ts";
import { Composer } from "../thread/composer.tsx";
import { useHistory } from "../thread/history.ts";
import { Thread } from "../thread/thread.tsx";
import { type OwnTicket, POLL_MS, StatusBadge, useTicketLabel } from "./own.tsx";
import { useMiniTexts } from "./texts.ts";

const HISTORY_POLL_MS = 3000;
const STARS = [1, 2, 3, 4, 5];

export default function Ticket({ params: { id = "" } }: PageProps): ReactNode {
  const t = useMiniTexts();
  const labelOf = useTicketLabel();
  const path = `/me/tickets/${encodeURIComponent(id)}`;
  const fetched = useGet<OwnTicket>(path, { pollMs: POLL_MS });
  const history = useHistory(path, { pollMs: HISTORY_POLL_MS });
  const close = useAction((api) => api.post(`${path}/close`));
  const ticket = fetched.data;
  // A new message usually changes the status.
  const newest = history.data?.at(-1)?.id;
  useEffect(() => void (ticket && fetched.refetch()), [newest]);
  const read = useAction((api, seq: number) => api.post(`${path}/read`, { seq }), { quiet: true });
  useEffect(() => void (ticket?.unread && newest && read.run(newest)), [ticket?.unread, newest]);

  if (!ticket) {
    return (
      <Page title={t("ticket")} back="/tickets">
        <Loaded of={fetched}>{() => null}</Loaded>
      </Page>
    );
  }
  const closed = ticket.status === "closed";
  return (
    <div className="own-ticket">
      <Page
        title={ticket.subject}
        back="/tickets"
        subtitle={
          <span className="row tight small">
            <span className="truncate">{labelOf(ticket)}</span>
            <StatusBadge status={ticket.status} />
          </span>
        }
        actions={!closed && (
          <ConfirmButton small label={t("close-ticket")} question={t("close-question")} onConfirm={close.run} />
        )}
      >
        <Thread history={history} viewer="customer" />
        <Slot name="own-ticket" props={{ ticketId: ticket.id, closed }} />
        {closed ? <Closed ticket={ticket} /> : <Composer ticket={ticket.id} />}
      </Page>
    </div>
  );
}

function Closed({ ticket: { id, project, rating, can_rate } }: { ticket: OwnTicket }): ReactNode {
  const t = useMiniTexts();
  const rate = useAction((api, rating: number) => api.post(`/me/tickets/${id}/rating`, { rating }));
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => void panel.current?.scrollIntoView({ block: "center" }), []);
  return (
    <Card>
      <div ref={panel} className="own-closed">
        {(can_rate || rating !== null) && (
          <>
            <strong role="status">{rating ? t("rated", { rating }) : t("rate")}</strong>
            <div className="own-stars" role="group" aria-label={t("rating")}>
              {STARS.map((stars) => (
                <button
                  key={stars}
                  type="button"
                  className={stars <= (rating ?? 0) ? "lit" : undefined}
                  aria-label={t("stars", { stars })}
                  disabled={rating !== null || rate.busy}
                  onClick={() => rate.run(stars)}
                >
                  <Icon name="star" size={28} />
                </button>
              ))}
            </div>
          </>
        )}
        <Button href={`/new?project=${project}`} icon="plus">{t("new-ticket")}</Button>
      </div>
    </Card>
  );
}
