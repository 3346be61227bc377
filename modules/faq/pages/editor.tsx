import { keepPreviousData, useQuery, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import {
  Card,
  ConfirmButton,
  including,
  languageName,
  Loaded,
  Page,
  type PageProps,
  SaveBar,
  Select,
  Switch,
  TextArea,
  TextField,
  useAction,
  useErrorText,
  useGet,
  useLocation,
  useSearchParams,
  useSession,
  useSettled,
} from "../../_ui/mod.ts";
import type { StaffArticle } from "../views.ts";
import { Body } from "./body.tsx";
import { useConsoleTexts } from "./console_texts.ts";

const LIST = "/admin/articles";

const formOf = (article?: StaffArticle) => ({
  title: article?.title ?? "",
  body: article?.body ?? "",
  tags: article?.tags.join(", ") ?? "",
  language: article?.language ?? "",
  state: article?.state ?? "published",
});
type Form = ReturnType<typeof formOf>;

function requestOf({ tags, language, ...rest }: Partial<Form>): object {
  return {
    ...rest,
    tags: tags?.split(",").filter((tag) => tag.trim()),
    language: language === "" ? null : language,
  };
}

export default function EditorPage({ params: { id = "" } }: PageProps): ReactNode {
  const t = useConsoleTexts();
  const fetched = useGet<StaffArticle>(id !== "new" && `/articles/${encodeURIComponent(id)}`);
  if (id === "new" || fetched.data) return <Editor article={fetched.data} />;
  return (
    <Page title={t("article")} back={LIST}>
      <Loaded of={fetched}>{() => null}</Loaded>
    </Page>
  );
}

function Editor({ article }: { article?: StaffArticle }): ReactNode {
  const t = useConsoleTexts();
  const { me, can } = useSession();
  const [, navigate] = useLocation();
  const cache = useQueryClient();
  const asked = useSearchParams()[0].get("title");
  const disabled = !can("admin", "articles:write");
  // Only what was changed is sent, so a colleague's change to another field stays.
  const [changes, setChanges] = useState<Partial<Form>>(
    !article && asked ? { title: asked.charAt(0).toUpperCase() + asked.slice(1) } : {},
  );
  const [tried, setTried] = useState(false);
  const [leavingFor, leave] = useState<string>();
  // After the save bar has gone, or it would ask.
  useEffect(() => void (leavingFor && navigate(leavingFor, { replace: true })), [leavingFor]);
  const saved = formOf(article);
  const form = { ...saved, ...changes };
  const path = `/articles/${article?.id}`;
  const save = useAction(
    (api, sent: Partial<Form>) =>
      article ? api.patch<StaffArticle>(path, requestOf(sent)) : api.post<StaffArticle>("/articles", requestOf(sent)),
    {
      success: t("saved"),
      done(result, sent) {
        if (!article) return leave(`${LIST}/${result.id}`);
        cache.setQueryData(["get", path, undefined], result);
        setChanges((now) => now === sent ? {} : now);
      },
    },
  );
  const remove = useAction((api) => api.delete(path), { success: t("deleted"), done: () => leave(LIST) });
  const blank = (["title", "body"] as const).filter((name): boolean => !form[name].trim()) as string[];
  const field = (name: Exclude<keyof Form, "state">) => ({
    label: t(name),
    value: form[name],
    disabled,
    error: tried && blank.includes(name)
      ? t(`${name}-needed`)
      : Object.entries(save.fields).find(([at]) => at.split(".")[0] === name)?.[1],
    onChange: (value: string) => setChanges({ ...changes, [name]: value }),
  });
  const languages = [
    { value: "", label: t("every-language") },
    ...me.languages.map((value) => ({ value, label: languageName(value) })),
  ];
  return (
    <Page
      title={article?.title ?? t("new-article")}
      back={LIST}
      subtitle={article && `${t("views")}: ${article.views} · ${t("solved")}: ${article.solved}`}
      actions={article && !disabled && (
        <ConfirmButton
          icon="delete"
          label={t("delete-article")}
          question={t("delete-question", { title: article.title })}
          onConfirm={remove.run}
        />
      )}
    >
      <div className="columns faq-editor">
        <Card>
          <TextField {...field("title")} autoFocus={!article} />
          <TextArea {...field("body")} hint={t("body-hint")} rows={14} dir="auto" />
          <div className="columns faq-pair">
            <TextField {...field("tags")} hint={t("tags-hint")} />
            <Select {...field("language")} options={including(languages, form.language, languageName(form.language))} />
          </div>
          <Switch
            label={t("draft")}
            hint={t("draft-hint")}
            disabled={disabled}
            checked={form.state === "draft"}
            onChange={(draft) => setChanges({ ...changes, state: draft ? "draft" : "published" })}
          />
        </Card>
        <Preview {...form} />
      </div>
      <SaveBar
        dirty={!leavingFor && JSON.stringify(form) !== JSON.stringify(saved)}
        busy={save.busy}
        onSave={() => blank.length > 0 ? setTried(true) : save.run(changes)}
        onDiscard={() => (setChanges({}), setTried(false))}
      />
    </Page>
  );
}

/** The server parses it, so that it is what readers will get. */
function Preview({ title, body, language }: Form): ReactNode {
  const [t, describe] = [useConsoleTexts(), useErrorText()];
  const { api } = useSession();
  const settled = useSettled(body, 400);
  const { data, error } = useQuery({
    queryKey: ["article-preview", settled],
    queryFn: () =>
      settled ? api.post<Pick<StaffArticle, "blocks">>("/articles/preview", { body: settled }) : { blocks: [] },
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return (
    <Card title={t("preview")}>
      {title && <strong className="faq-preview-title">{title}</strong>}
      {error && <p className="notice danger" role="alert">{describe(error)}</p>}
      {!body && <p className="muted">{t("preview-empty")}</p>}
      {data && <Body blocks={data.blocks} language={language || null} />}
    </Card>
  );
}
