import type { ReactNode } from "react";
import { Button, Card, Loaded, Page, type PageProps, useSession } from "../../_ui/mod.ts";
import { Body } from "./body.tsx";
import { useOwnArticle } from "./own_article.ts";
import { useReaderTexts } from "./reader_texts.ts";

export default function Article({ params: { id = "" } }: PageProps): ReactNode {
  const t = useReaderTexts();
  const { me } = useSession();
  const article = useOwnArticle(id);
  return (
    <Page title={article.data?.title ?? t("help")} back={`/help${location.search}`}>
      <Card>
        <Loaded of={article}>{({ blocks, language }) => <Body blocks={blocks} language={language} />}</Loaded>
      </Card>
      {me.modules.includes("support") && (
        <div className="row">
          <span className="muted grow">{t("still-stuck")}</span>
          <Button href="/new" icon="chat">{t("ask-us")}</Button>
        </div>
      )}
    </Page>
  );
}
