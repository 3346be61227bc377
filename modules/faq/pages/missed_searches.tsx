import type { ReactNode } from "react";
import { Button, Card, Table, useFormats } from "../../_ui/mod.ts";
import type { ArticleFigures } from "../views.ts";
import { useConsoleTexts } from "./console_texts.ts";

export function MissedSearches(
  { searches, writes }: { searches: ArticleFigures["missed_searches"]; writes: boolean },
): ReactNode {
  const [t, formats] = [useConsoleTexts(), useFormats()];
  if (searches.length === 0) {
    return (
      <Card title={t("missed")}>
        <p className="muted">{t("missed-none")}</p>
      </Card>
    );
  }
  return (
    <Card title={t("missed")} flush>
      <Table
        label={t("missed")}
        rows={searches.map((search) => ({ id: search.query, ...search }))}
        columns={[
          { title: t("missed-words"), kind: "main", cell: ({ query }) => <div className="faq-title">{query}</div> },
          { title: t("missed-count"), kind: "end", cell: ({ count }) => formats.number(count) },
          {
            title: t("new-article"),
            head: null,
            kind: "end",
            cell: ({ query }) =>
              writes && (
                <Button
                  small
                  icon="plus"
                  label={t("write-about", { words: query })}
                  href={`/admin/articles/new?${new URLSearchParams({ title: query })}`}
                />
              ),
          },
        ]}
      />
    </Card>
  );
}
