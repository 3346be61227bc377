import { type ReactNode, useEffect, useState } from "react";
import {
  ApiError,
  Card,
  Checkbox,
  Chips,
  Dialog,
  Empty,
  Form,
  Loaded,
  Page,
  SaveBar,
  TextField,
  useAction,
  useGet,
  useSearchParams,
  useSession,
  useTexts,
} from "../../_ui/mod.ts";
import type { Setting } from "./setting_control.tsx";
import { type Draft, SettingRow, useProblems } from "./setting_row.tsx";
import en from "./settings.en.ftl" with { type: "text" };
import ru from "./settings.ru.ftl" with { type: "text" };

const PATH = "/bot-settings";
/** In the order in which a desk is set up. Other modules' groups come where the gap is. */
const GROUPS = ["team", "customers", "hours", "targets", "closing", "", "app", "access", "data", "integrations"];
const rankOf = (group: string) => GROUPS.indexOf(GROUPS.includes(group) ? group : "");

function useSections(settings: Setting[]): { value: string; label: string; settings: Setting[] }[] {
  const t = useTexts({ en, ru });
  return [...new Set(settings.map(({ group }) => group))].sort((a, b) => rankOf(a) - rankOf(b)).map((value) => {
    const own = settings.filter(({ group }) => group === value);
    const label = GROUPS.includes(value)
      ? t(`group-${value}`)
      : own.find(({ group_label }) => group_label)?.group_label ??
        value.charAt(0).toUpperCase() + value.slice(1).replace(/[_-]/g, " ");
    return { value, label, settings: own };
  });
}

function Editor({ settings, refetch }: { settings: Setting[]; refetch(): unknown }): ReactNode {
  const t = useTexts({ en, ru });
  const { can, toast } = useSession();
  const [address] = useSearchParams();
  const sections = useSections(settings);
  const problemOf = useProblems();
  const [group, setGroup] = useState(
    (sections.find(({ value }) => value === address.get("group")) ?? sections[0])?.value,
  );
  const [search, setSearch] = useState("");
  const [technical, setTechnical] = useState(false);
  const [drafts, setDrafts] = useState<Record<string, Draft | undefined>>({});
  const [refusals, setRefusals] = useState<Record<string, string | undefined>>({});
  const [version, setVersion] = useState(0);
  const [failures, setFailures] = useState(0);
  const [asking, setAsking] = useState(false);
  const changed = settings.filter(({ id }) => drafts[id]);
  const questions = changed.filter(({ id, value }) => value && !drafts[id]!.value).flatMap((s) => s.confirm_off ?? []);

  function showFault(setting: Setting): void {
    toast(t("fix-marked"), "danger");
    setGroup(setting.group);
    setSearch("");
    setFailures(failures + 1);
  }
  useEffect(() => void document.querySelector(".setting .field-error")?.scrollIntoView({ block: "center" }), [
    failures,
  ]);

  const save = useAction(async (api, sent: typeof drafts) => {
    const values = changed.map(({ id }) => [id, sent[id]!.reset ? null : sent[id]!.value ?? null]);
    await api.patch(PATH, { values: Object.fromEntries(values) }).catch((error) => {
      if (error instanceof ApiError) setRefusals(error.fields);
      throw error;
    });
    // The drafts stay until the saved values have come, so that no control flicks back.
    await refetch();
  }, {
    success: t("saved"),
    quiet: true,
    done(_, sent) {
      setDrafts((now) => Object.fromEntries(Object.entries(now).filter(([id, draft]) => draft !== sent[id])));
      setVersion(version + 1);
    },
  });
  useEffect(() => {
    const refused = changed.find(({ id }) => save.fields[`values.${id}`]);
    if (refused) showFault(refused);
    else if (save.error) toast(save.error, "danger");
  }, [save.error]);

  function submit(): void {
    const faulty = changed.find((setting) => problemOf(setting, drafts[setting.id]));
    if (faulty) showFault(faulty);
    else if (questions.length > 0) setAsking(true);
    else save.run(drafts);
  }
  function discard(): void {
    setDrafts({});
    setRefusals({});
    setVersion(version + 1);
  }

  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const shown = sections.filter(({ value }) => words.length > 0 || group === value).map((section) => ({
    ...section,
    settings: section.settings.filter(({ label, hint, id, variable }) => {
      const text = [section.label, label, hint, id, variable].join(" ").toLowerCase();
      return words.every((word) => text.includes(word));
    }),
  })).filter(({ settings }) => settings.length > 0);
  const row = (setting: Setting) => (
    <SettingRow
      key={setting.id}
      {...{ setting, technical, version }}
      editable={can("owner")}
      draft={drafts[setting.id]}
      error={problemOf(setting, drafts[setting.id]) ??
        refusals[`values.${setting.id}`]?.replace(setting.id, t("quoted", { text: setting.label }))}
      onChange={(draft) => {
        setDrafts((now) => ({ ...now, [setting.id]: draft }));
        setRefusals({ ...refusals, [`values.${setting.id}`]: undefined });
      }}
    />
  );
  return (
    <>
      <div className="settings">
        <div className="settings-side">
          <TextField
            hideLabel
            type="search"
            label={t("find")}
            placeholder={t("find")}
            value={search}
            onChange={setSearch}
          />
          <Chips
            label={t("sections")}
            options={sections.map((section) => (
              { ...section, count: section.settings.filter(({ id }) => drafts[id]).length || undefined }
            ))}
            value={words.length > 0 ? "" : group ?? ""}
            onChange={(chosen) => (setGroup(chosen), setSearch(""))}
          />
        </div>
        <div className="stack">
          {shown.map(({ value, label, settings }) => <Card key={value} flush title={label}>{settings.map(row)}</Card>)}
          {shown.length === 0 && <Empty icon="search" title={t("none-found")} />}
          <Checkbox label={t("show-variables")} hint={t("variables-hint")} value={technical} onChange={setTechnical} />
        </div>
      </div>
      <SaveBar dirty={changed.length > 0} busy={save.busy} onSave={submit} onDiscard={discard} />
      {asking && (
        <Dialog title={t("confirm-title")} onClose={() => setAsking(false)}>
          <Form
            submit={t("confirm")}
            tone="danger"
            onCancel={() => setAsking(false)}
            onSubmit={() => (setAsking(false), save.run(drafts))}
          >
            {questions.map((question) => <p key={question}>{question}</p>)}
          </Form>
        </Dialog>
      )}
    </>
  );
}

export default function Settings(): ReactNode {
  const t = useTexts({ en, ru });
  const { can } = useSession();
  const settings = useGet<{ items: Setting[] }>(PATH);
  return (
    <Page title={t("title")} subtitle={t("about")}>
      {!can("owner") && <p className="notice accent">{t("read-only")}</p>}
      <Loaded of={settings}>{({ items }) => <Editor settings={items} refetch={settings.refetch} />}</Loaded>
    </Page>
  );
}
