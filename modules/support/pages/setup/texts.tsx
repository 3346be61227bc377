import { type ReactNode, useContext, useState } from "react";
import {
  Badge,
  Button,
  Card,
  Chips,
  Empty,
  LanguageContext,
  languageName,
  Loaded,
  Page,
  SaveBar,
  TextArea,
  TextField,
  useAction,
  useErrorText,
  useList,
  usePick,
  useSession,
} from "../../../_ui/mod.ts";
import type { TextView } from "../../core/words.ts";
import { Placeholders } from "./placeholders.tsx";
import { useSetupTexts } from "./shared.ts";

/** Those offered by name. Any other can be typed as its code. */
const LANGUAGES =
  "ar az be bn cs da de el es fa fi fr he hi hu hy id it ja ka kk ko ms nl pl pt pt-br ro sk sr sv th " +
  "tr uk ur uz vi zh";
const LANGUAGE_CODE = /^[a-z]{2,3}(-[a-z]{2,4})?$/;

/** What customers get with and without the operator's words. A language with none of its own starts from English. */
function wordingOf({ languages, fallback }: TextView, language: string) {
  const own = languages.find((each) => each.language === language);
  const original = fallback ?? (own ?? languages[0]!).built_in;
  return { original, saved: own?.text ?? original, reworded: Boolean(own?.text) };
}

function TextRow(
  { text, language, draft, error, editable, onChange }: {
    text: TextView;
    language: string;
    draft?: string;
    error?: string;
    editable: boolean;
    onChange(draft?: string): void;
  },
): ReactNode {
  const t = useSetupTexts();
  const { original, saved, reworded } = wordingOf(text, language);
  const value = draft ?? saved;
  const change = (typed: string) => onChange(typed === saved ? undefined : typed);
  return (
    <div className="setup-text" role="group" aria-label={text.label}>
      <div>
        <h2>{text.label}</h2>
        <div className="row">
          {draft !== undefined && <Badge tone="warning">{t("unsaved")}</Badge>}
          {draft === undefined && reworded && <Badge tone="accent">{t("reworded")}</Badge>}
          {draft === undefined && !reworded && text.fallback && <Badge>{t("from-settings")}</Badge>}
          {editable && value !== original && <Button small onClick={() => change(original)}>{t("put-back")}</Button>}
        </div>
      </div>
      <Placeholders names={editable ? text.placeholders : []} value={value} onChange={change}>
        <TextArea
          hideLabel
          dir="auto"
          rows={2}
          label={text.label}
          readOnly={!editable}
          maxLength={text.max_length}
          placeholder={original}
          hint={value === original ? undefined : t("original", { text: original })}
          {...{ error, value }}
          onChange={change}
        />
      </Placeholders>
    </div>
  );
}

function Editor({ texts, refetch }: { texts: TextView[]; refetch(): unknown }): ReactNode {
  const t = useSetupTexts();
  const { can, toast } = useSession();
  const editable = can("admin", "projects:write");
  const describe = useErrorText();
  const pick = usePick();
  const [language, setLanguage] = useState(useContext(LanguageContext).startsWith("ru") ? "ru" : "en");
  const [added, setAdded] = useState<string[]>([]);
  const [search, setSearch] = useState("");
  // Both are by `<text>/<language>`.
  const [drafts, setDrafts] = useState<Record<string, string | undefined>>({});
  const [errors, setErrors] = useState<Record<string, string | undefined>>({});
  const changed = Object.entries(drafts).filter(([, draft]) => draft !== undefined);
  const languages = [...new Set([...texts[0]!.languages.map((each) => each.language), ...added])];

  const save = useAction(async (api) => {
    const refused: typeof errors = {};
    const names: string[] = [];
    for (const [path, typed] of changed) {
      const [id, language = ""] = path.split("/");
      const text = texts.find((text) => text.id === id)!;
      const isOwn = typed!.trim() !== "" && typed !== wordingOf(text, language).original;
      await (isOwn ? api.put(`/texts/${path}`, { text: typed }) : api.delete(`/texts/${path}`)).catch((error) => {
        refused[path] = describe(error);
        names.push(`${text.label} (${languageName(language)})`);
      });
    }
    await refetch();
    setErrors(refused);
    setDrafts((now) =>
      Object.fromEntries(Object.entries(now).filter(([path, draft]) => refused[path] || draft !== drafts[path]))
    );
    const [problem] = Object.values(refused);
    if (problem) toast(t("texts-refused", { names: names.join(", "), problem }), "danger");
    else toast(t("saved"));
  });

  async function addLanguage(): Promise<void> {
    const options = LANGUAGES.split(" ").map((value) => ({ value, label: languageName(value) }));
    const chosen = (await pick({ title: t("add-language"), options, allowCustom: true }))?.toLowerCase();
    if (!chosen) return;
    if (!LANGUAGE_CODE.test(chosen)) return toast(t("bad-language"), "danger");
    setAdded([...added, chosen]);
    setLanguage(chosen);
  }

  const shown = texts.filter((text) =>
    `${text.label} ${wordingOf(text, language).saved}`.toLowerCase().includes(search.trim().toLowerCase())
  );
  return (
    <>
      {!editable && <p className="notice accent">{t("texts-read-only")}</p>}
      <div className="row">
        <Chips
          label={t("language")}
          options={languages.map((value) => ({ value, label: languageName(value) }))}
          value={language}
          onChange={setLanguage}
        />
        {editable && <Button small tone="ghost" icon="plus" onClick={addLanguage}>{t("add-language")}</Button>}
        <span className="grow" />
        <TextField
          hideLabel
          type="search"
          label={t("find-text")}
          placeholder={t("find-text")}
          value={search}
          onChange={setSearch}
        />
      </div>
      <Card flush>
        {shown.length === 0 && <Empty icon="search" title={t("no-texts")} />}
        {shown.map((text) => {
          const path = `${text.id}/${language}`;
          return (
            <TextRow
              key={path}
              {...{ text, language, editable }}
              draft={drafts[path]}
              error={errors[path]}
              onChange={(
                draft,
              ) => (setDrafts({ ...drafts, [path]: draft }), setErrors({ ...errors, [path]: undefined }))}
            />
          );
        })}
      </Card>
      <SaveBar
        dirty={changed.length > 0}
        busy={save.busy}
        onSave={() => save.run()}
        onDiscard={() => (setDrafts({}), setErrors({}))}
      />
    </>
  );
}

export default function Texts(): ReactNode {
  const t = useSetupTexts();
  const texts = useList<TextView>("/texts");
  return (
    <Page title={t("texts")} subtitle={t("texts-about")}>
      <Loaded of={texts}>{(all) => <Editor texts={all} refetch={texts.refetch} />}</Loaded>
    </Page>
  );
}
