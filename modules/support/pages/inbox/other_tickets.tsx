import type { ReactNode } from "react";
import { Link, Loaded, More, useFormats, useList } from "../../../_ui/mod.ts";
import type { Address } from "./address.ts";
import { Standing } from "./rows.tsx";
import { Section } from "./section.tsx";
import { type Ticket, useInboxTexts } from "./ticket.ts";

export function OtherTickets({ ticket, address }: { ticket: Ticket; address: Address }): ReactNode {
  const t = useInboxTexts();
  const { dateTime } = useFormats();
  const list = useList<Ticket>("/tickets", { query: { user_id: ticket.user_id } });
  const others = list.data?.filter(({ id, user_id }) => id !== ticket.id && user_id === ticket.user_id);
  return (
    <Section title={t("other-tickets")}>
      <Loaded of={{ ...list, data: others }} empty={<p className="muted small">{t("first-ticket")}</p>}>
        {(others) =>
          others.map((other) => (
            <div key={other.id}>
              <Link className="block truncate" href={address.pathOf(other.id)}>#{other.id} {other.subject}</Link>
              <span className="row muted small">
                {dateTime(other.created_at)} <Standing ticket={other} />
              </span>
            </div>
          ))}
      </Loaded>
      <More of={list} />
    </Section>
  );
}
