import type { ReactNode } from "react";
import { Button, Card, Empty, Link, Loaded, More, Page, useList, useSession } from "../../_ui/mod.ts";
import type { ArticleCard } from "../views.ts";
import { useReaderTexts } from "./reader_texts.ts";
import { useSearchBox } from "./search_box.tsx";

export default function Help(): ReactNode {
  const t = useReaderTexts();
  const { me } = useSession();
  const { box, search } = useSearchBox(t("search-articles"));
  const list = useList<ArticleCard>("/me/articles", { query: { search } });
  const empty = (
    <Empty icon="book" title={t(search ? "nothing-found" : "no-articles")} text={search && t("try-other-words")}>
      {me.modules.includes("support") && <Button href="/new" icon="chat">{t("ask-us")}</Button>}
    </Empty>
  );
  return (
    <Page title={t("help")} subtitle={t("help-subtitle")}>
      {box}
      <Card flush>
        <Loaded of={list} empty={empty}>
          {(articles) => (
            <ul className="faq-links">
              {articles.map(({ id, title, excerpt, language }) => (
                <li key={id} lang={language ?? undefined}>
                  <Link href={`/help/${id}${location.search}`}>
                    <strong>{title}</strong>
                    <span className="muted small block truncate">{excerpt}</span>
                  </Link>
                </li>
              ))}
            </ul>
          )}
        </Loaded>
        <More of={list} />
      </Card>
    </Page>
  );
}
