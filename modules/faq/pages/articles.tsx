import { type ReactNode, useState } from "react";
import {
  Badge,
  Button,
  Card,
  Chips,
  type Column,
  Empty,
  including,
  languageName,
  Link,
  Loaded,
  More,
  Page,
  Select,
  Table,
  Tile,
  useFormats,
  useGet,
  useList,
  useLocation,
  useSession,
} from "../../_ui/mod.ts";
import type { ArticleFigures, ListedArticle } from "../views.ts";
import { useConsoleTexts } from "./console_texts.ts";
import { ImportDialog } from "./import_dialog.tsx";
import { MissedSearches } from "./missed_searches.tsx";
import { useSearchBox } from "./search_box.tsx";

const LIMIT = 50;

export default function Articles(): ReactNode {
  const [t, formats] = [useConsoleTexts(), useFormats()];
  const { me, can } = useSession();
  const [, navigate] = useLocation();
  const writes = can("admin", "articles:write");
  const { box, search } = useSearchBox(t("search-articles"));
  const [filters, setFilters] = useState({ state: "", tag: "", language: "" });
  const filter = (name: keyof typeof filters) => ({
    label: t(name),
    value: filters[name],
    onChange: (value: string) => setFilters({ ...filters, [name]: value }),
  });
  const [importing, setImporting] = useState(false);
  const list = useList<ListedArticle>("/articles", { query: { search, ...filters, limit: LIMIT } });
  const figures = useGet<ArticleFigures>("/articles/figures").data;
  const rows = list.data ?? [];
  const tags = [...new Set(rows.flatMap(({ tags }) => tags))].sort().map((tag) => ({ value: tag, label: tag }));
  const languages = [...new Set([...me.languages, ...rows.flatMap(({ language }) => language ?? [])])];
  const columns: Column<ListedArticle>[] = [
    {
      title: t("article"),
      kind: "main",
      cell: ({ id, title, state, tags, language }) => (
        <div className="faq-title">
          <Link className="plain-link" href={`/admin/articles/${id}`}>{title}</Link>{" "}
          {state === "draft" && <Badge tone="warning">{t("draft")}</Badge>}
          <span className="muted small block">
            {[...language ? [languageName(language)] : [], ...tags].join(" · ")}
          </span>
        </div>
      ),
    },
    { title: t("changed"), kind: "wide", cell: ({ updated_at }) => formats.ago(updated_at) },
    { title: t("views"), kind: "end", cell: ({ views }) => formats.number(views) },
    { title: t("solved-short"), kind: "end", cell: ({ solved }) => formats.number(solved) },
  ];
  const empty = search || Object.values(filters).some(Boolean)
    ? <Empty icon="search" title={t("no-matches")} />
    : <Empty icon="book" title={t("no-articles")} text={t("no-articles-text")} />;
  return (
    <Page
      title={t("articles")}
      subtitle={t("articles-subtitle")}
      actions={writes && (
        <>
          <Button icon="move" onClick={() => setImporting(true)}>{t("import")}</Button>
          <Button tone="primary" icon="plus" href="/admin/articles/new">{t("new-article")}</Button>
        </>
      )}
    >
      <div className="tiles">
        <Tile label={t("views")} value={figures ? formats.number(figures.views) : "…"} />
        <Tile label={t("solved")} value={figures ? formats.number(figures.solved) : "…"} />
      </div>
      <div className="row faq-filters">
        {box}
        <Select
          {...filter("tag")}
          hideLabel
          options={including([{ value: "", label: t("any-tag") }, ...tags], filters.tag, filters.tag)}
        />
        <Select
          {...filter("language")}
          hideLabel
          options={including(
            [
              { value: "", label: t("any-language") },
              ...languages.map((value) => ({ value, label: languageName(value) })),
            ],
            filters.language,
            filters.language,
          )}
        />
        <Chips
          {...filter("state")}
          options={[{ value: "", label: t("all") }, { value: "published", label: t("published") }, {
            value: "draft",
            label: t("drafts"),
          }]}
        />
      </div>
      <Card flush>
        <Loaded of={list} empty={empty}>
          {(rows) => (
            <Table
              label={t("articles")}
              rows={rows}
              columns={columns}
              onOpen={({ id }) => navigate(`/admin/articles/${id}`)}
            />
          )}
        </Loaded>
        <More of={list} />
      </Card>
      {figures && <MissedSearches searches={figures.missed_searches} writes={writes} />}
      {importing && <ImportDialog onClose={() => setImporting(false)} />}
    </Page>
  );
}
