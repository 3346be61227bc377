import type { ReactNode } from "react";
import { Button, Card, Link, Loaded, Page, useList, useSession } from "../../../_ui/mod.ts";
import { NoTickets, type OwnTicket, POLL_MS, TicketList, useProjects } from "./own.tsx";
import { useMiniTexts } from "./texts.ts";

const RECENT = 4;
const SHORTCUTS = 6;

export default function Home(): ReactNode {
  const t = useMiniTexts();
  const { me } = useSession();
  const { data: projects = [] } = useProjects();
  const recent = useList<OwnTicket>("/me/tickets", { query: { limit: RECENT }, pollMs: POLL_MS });
  const unreadFirst = (tickets: OwnTicket[]) => tickets.toSorted((a, b) => Math.sign(b.unread) - Math.sign(a.unread));
  return (
    <Page title={t("greeting", { name: me.first_name })} subtitle={t("welcome", { brand: me.brand.name })}>
      <Card flush title={t("recent")} actions={recent.more && <Link href="/tickets">{t("see-all")}</Link>}>
        <Loaded of={recent} empty={<NoTickets />}>{(tickets) => <TicketList tickets={unreadFirst(tickets)} />}</Loaded>
      </Card>
      <Card title={t("help-title")}>
        <Button href="/new" tone="primary" icon="plus">{t("new-ticket")}</Button>
        {projects.length > 1 && (
          <div className="chips own-shortcuts">
            {projects.slice(0, SHORTCUTS).map(({ id, name }) => (
              <Link key={id} className="chip" href={`/new?project=${id}`}>
                <span className="truncate">{name}</span>
              </Link>
            ))}
          </div>
        )}
      </Card>
    </Page>
  );
}
