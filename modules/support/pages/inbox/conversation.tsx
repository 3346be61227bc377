import { useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import { Badge, Button, Link, Menu, useSession } from "../../../_ui/mod.ts";
import { StaffConversation } from "../thread/mod.ts";
import { menuItems, type TicketActions } from "./actions.tsx";
import { ChannelMark } from "./channel.tsx";
import type { Address } from "./address.ts";
import type { Closing } from "./closing.ts";
import { Standing } from "./rows.tsx";
import { isOverdue, lastSeqOf, type OpenTicket, useInboxTexts } from "./ticket.ts";

/** Marks what is on the screen as read, but not while the tab is hidden. */
function useReading(ticket: OpenTicket): void {
  const { api } = useSession();
  const cache = useQueryClient();
  const seq = lastSeqOf(ticket);
  useEffect(() => {
    async function mark(): Promise<void> {
      if (document.hidden) return;
      document.removeEventListener("visibilitychange", mark);
      // If it fails the ticket stays unread, which is harmless.
      await api.post(`/tickets/${ticket.id}/read`, { seq }).catch(() => {});
      await cache.invalidateQueries({
        predicate: ({ queryKey: [, path] }) => /^\/tickets(\/stats|\/news)?$/.test(`${path}`),
      });
    }
    document.addEventListener("visibilitychange", mark);
    mark();
    return () => document.removeEventListener("visibilitychange", mark);
  }, [ticket.id, seq]);
}

export function Conversation({ ticket, address, actions, closing, onDetails }: {
  ticket: OpenTicket;
  address: Address;
  actions: TicketActions;
  closing: Closing;
  onDetails(): void;
}): ReactNode {
  const t = useInboxTexts();
  useReading(ticket);
  const main = actions.offered.find(({ id }) => id === "close" || id === "reopen");
  const into = ticket.merged_into;
  return (
    <section className="inbox-conversation" aria-labelledby="inbox-subject">
      <header>
        <span className="inbox-back">
          <Button href={address.pathOf()} tone="ghost" icon="back" label={t("back-to-list")} />
        </span>
        <h2 id="inbox-subject" className="truncate" title={ticket.subject}>
          <span className="muted">#{ticket.id}</span> {ticket.subject}
        </h2>
        <div className="inbox-line inbox-byline small muted">
          <span className="truncate">{ticket.user_name}</span>
          <ChannelMark channel={ticket.channel} />
          {isOverdue(ticket) ? <Badge tone="danger">{t("overdue")}</Badge> : <Standing ticket={ticket} />}
        </div>
        <div className="inbox-tools">
          {main && (
            <Button
              small
              icon={main.id === "close" ? "check" : undefined}
              title={`${main.label} (E)`}
              onClick={main.run}
            >
              {t(main.id)}
            </Button>
          )}
          <Menu label={t("ticket-actions")} icon="more" items={menuItems(actions.offered)} />
          <span className="inbox-show-details">
            <Button tone="ghost" icon="user" label={t("details")} onClick={onDetails} />
          </span>
        </div>
      </header>
      {into && (
        <p className="notice">
          <Link href={address.pathOf(into)}>{t("continues-in", { id: `${into}` })}</Link>
        </p>
      )}
      <div className="inbox-thread">
        <StaffConversation
          ticket={ticket}
          jumpTo={address.jumpTo}
          onSendAndClose={(send, restore) => closing.sendAndClose(ticket, send, restore)}
        />
      </div>
    </section>
  );
}
