import type { ReactNode } from "react";
import { Button, Card, Link, Loaded, Page, Tile, useFormats, useList, useSession } from "../../../_ui/mod.ts";
import { NoTickets, type OwnTicket, POLL_MS, STATUSES, TicketList, useCounts, useProjects } from "./own.tsx";
import { useMiniTexts } from "./texts.ts";

const RECENT = 4;
const SHORTCUTS = 6;

export default function Home(): ReactNode {
  const t = useMiniTexts();
  const formats = useFormats();
  const { me } = useSession();
  const { data: counts } = useCounts();
  const { data: projects = [] } = useProjects();
  const recent = useList<OwnTicket>("/me/tickets", { query: { limit: RECENT }, pollMs: POLL_MS });
  return (
    <Page title={t("greeting", { name: me.first_name })} subtitle={t("welcome", { brand: me.brand.name })}>
      <div className="own-figures">
        {STATUSES.map((status) => (
          <Link key={status} href={`/tickets?status=${status}`}>
            <Tile
              label={t(`filter-${status}`)}
              value={counts ? formats.number(counts[status]) : "–"}
              tone={status === "waiting" && counts?.waiting ? "success" : undefined}
            />
          </Link>
        ))}
      </div>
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
      <Card flush title={t("recent")} actions={recent.more && <Link href="/tickets">{t("see-all")}</Link>}>
        <Loaded of={recent} empty={<NoTickets />}>{(tickets) => <TicketList tickets={tickets} />}</Loaded>
      </Card>
    </Page>
  );
}
