import type { ReactNode } from "react";
import { Card, Empty, Loaded, More, Table, useFormats, useList } from "../../_ui/mod.ts";
import { useAuditTexts } from "./audit_change.tsx";
import type { KeyReads as Reads } from "./records.ts";

/** What one key has read, to judge a leak by. */
export function KeyReads({ keyId }: { keyId: string }): ReactNode {
  const t = useAuditTexts();
  const formats = useFormats();
  const reads = useList<Reads>(`/api-keys/${encodeURIComponent(keyId)}/reads`, { query: { limit: 20 } });
  const what = ({ route, last_at }: Reads) => (
    <>
      <div className="truncate">{route}</div>
      <div className="muted small">{t("reads-last", { time: formats.dateTime(last_at) })}</div>
    </>
  );
  return (
    <Card flush title={t("reads")}>
      <Loaded of={reads} empty={<Empty icon="key" title={t("reads-none")} text={t("reads-none-text")} />}>
        {(rows) => (
          <Table
            label={t("reads")}
            rows={rows}
            columns={[
              { title: t("reads-route"), kind: "main", cell: what },
              { title: t("reads-day"), kind: "wide", cell: ({ day }) => <time className="muted">{day}</time> },
              { title: t("reads-count"), kind: "end", cell: ({ count }) => t("reads-times", { count }) },
            ]}
          />
        )}
      </Loaded>
      <More of={reads} />
    </Card>
  );
}
