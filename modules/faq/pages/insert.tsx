// Articles in the console's composer.
import { type ReactNode, useEffect, useRef } from "react";
import type { Listing } from "../../../bot/mod.ts";
import {
  type ApiClient,
  Button,
  type SlotProps,
  useCommands,
  useErrorText,
  usePick,
  useSession,
} from "../../_ui/mod.ts";
import type { ListedArticle, StaffArticle } from "../views.ts";
import { useConsoleTexts } from "./console_texts.ts";

async function published(api: ApiClient): Promise<ListedArticle[]> {
  const all: ListedArticle[] = [];
  let cursor: string | null = null;
  do {
    const page: Listing<ListedArticle> = await api.get("/articles", { state: "published", limit: 100, cursor });
    all.push(...page.items);
    cursor = page.next_cursor;
  } while (cursor);
  return all;
}

export default function InsertArticle({ active, offer, insert }: SlotProps["composer"]): ReactNode {
  const [t, describe, pick] = [useConsoleTexts(), useErrorText(), usePick()];
  const { api, toast } = useSession();
  const complain = (error: unknown) => toast(describe(error), "danger");
  const loading = useRef<Promise<ListedArticle[]>>(undefined);
  const load = () =>
    loading.current ??= published(api).catch((error) => (loading.current = undefined, Promise.reject(error)));
  const put = (id: number | string) =>
    api.get<StaffArticle>(`/articles/${id}`).then(({ message }) => insert(message), complain);

  useEffect(() => {
    if (!active) return;
    load().then(
      (all) =>
        offer("faq", all.map(({ id, title, excerpt }) => ({ label: title, detail: excerpt, choose: () => put(id) }))),
      // The agent has not asked for articles yet. The button tries again, and says why.
      () => {},
    );
  }, [active]);

  async function choose(): Promise<void> {
    const all = await load();
    if (all.length === 0) return toast(t("no-articles"));
    const options = all.map(({ id, title }) => ({ value: `${id}`, label: title }));
    const id = await pick({ title: t("insert-article"), options });
    if (id) await put(id);
  }
  const run = () => choose().catch(complain);
  useCommands([{ id: "insert-article", label: t("insert-article"), icon: "book", run }]);
  return <Button small tone="ghost" icon="book" label={t("insert-article")} onClick={run} />;
}
