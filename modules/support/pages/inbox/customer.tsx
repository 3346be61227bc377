import type { ReactNode } from "react";
import {
  Avatar,
  Badge,
  Button,
  useAction,
  useCommands,
  useFormats,
  useGet,
  usePick,
  useSession,
} from "../../../_ui/mod.ts";
import type { CustomerView } from "../../routes/customers.ts";
import { useMayWrite } from "./choices.ts";
import { ChannelMark } from "./channel.tsx";
import { Fields, Notes } from "./customer_profile.tsx";
import type { Person } from "./new_ticket.tsx";
import { type Ticket, useInboxTexts } from "./ticket.ts";

const DAY_MS = 86_400_000;
const BAN_DAYS = [1, 7, 30];

function BanButton({ customer: { id, name, banned } }: { customer: CustomerView }): ReactNode {
  const t = useInboxTexts();
  const pick = usePick();
  const change = useAction((api, body: object) => api.patch(`/users/${id}`, body), {
    success: t(banned ? "unbanned-name" : "banned-name", { name }),
  });
  async function run(): Promise<void> {
    if (banned) return change.run({ banned: false });
    const options = [...BAN_DAYS, 0].map((days) => ({ value: `${days}`, label: t("ban-for", { days }) }));
    const days = await pick({ title: t("ban-name", { name }), options });
    if (!days) return;
    change.run({ banned: true, ...days !== "0" && { banned_until: new Date(Date.now() + Number(days) * DAY_MS) } });
  }
  useCommands([{ id: "ban", label: t(banned ? "unban-customer" : "ban-customer"), keys: "b", run }]);
  return <Button small busy={change.busy} onClick={run}>{t(banned ? "unban" : "ban")}</Button>;
}

/** Who the customer is, then `children`, then what staff have written down about them. */
export function Customer(
  { ticket, onWrite, children }: { ticket: Ticket; onWrite(to: Person): void; children: ReactNode },
): ReactNode {
  const t = useInboxTexts();
  const { can } = useSession();
  const { dateTime } = useFormats();
  const mayWrite = useMayWrite();
  const { user_id: id, user_name: name } = ticket;
  const customer = useGet<CustomerView>(`/customers/${id}`).data;
  const until = customer?.banned_until;
  const write = () => onWrite({ id, name });
  useCommands(mayWrite ? [{ id: "write-to", label: t("write-to", { name }), keys: "shift+c", run: write }] : []);
  return (
    <>
      <section className="inbox-section">
        <div className="row tight">
          <Avatar id={id} name={name} />
          <div className="grow">
            <h3>{customer?.name ?? name}</h3>
            {customer?.username && <span className="muted small block">@{customer.username}</span>}
            <div className="muted small">
              <ChannelMark channel={ticket.channel} />
            </div>
            {customer?.email && <span className="small block truncate">{customer.email}</span>}
            {customer?.phone && (
              <a className="small" href={`tel:${customer.phone.replace(/[^+\d]/g, "")}`}>{customer.phone}</a>
            )}
          </div>
        </div>
        {customer?.banned && (
          <Badge tone="danger">{until ? t("banned-until", { until: dateTime(until) }) : t("role-banned")}</Badge>
        )}
        {customer?.reachable === false && <p className="small text-warning">{t("unreachable")}</p>}
        <div className="row">
          {mayWrite && <Button small onClick={write}>{t("new-ticket")}</Button>}
          {customer && can("moderator") && <BanButton customer={customer} />}
        </div>
      </section>
      {children}
      {customer && <Fields customer={customer} />}
      {customer && <Notes customer={customer} />}
    </>
  );
}
