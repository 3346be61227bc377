import { type ReactNode, useState } from "react";
import {
  Badge,
  Button,
  Card,
  Chips,
  Loaded,
  Page,
  SchemaField,
  useAction,
  useList,
  useSession,
  useTexts,
} from "../../_ui/mod.ts";
import type { Setting } from "./records.ts";
import en from "./settings.en.ftl" with { type: "text" };
import ru from "./settings.ru.ftl" with { type: "text" };

const TONES = { stored: "accent", env: "warning", default: undefined } as const;

function SettingRow({ setting }: { setting: Setting }): ReactNode {
  const t = useTexts({ en, ru });
  const editable = useSession().can("owner");
  const { id, label, schema, secret, source, variable } = setting;
  const [draft, setDraft] = useState<{ value: unknown }>();
  // A JSON field keeps its own text, so it is made anew when the draft goes.
  const [discards, setDiscards] = useState(0);
  const discard = () => (setDraft(undefined), setDiscards(discards + 1));
  const path = `/bot-settings/${encodeURIComponent(id)}`;
  const save = useAction((api, value: unknown) => value === undefined ? api.delete(path) : api.put(path, { value }), {
    success: t("saved"),
    done: discard,
    quiet: true,
  });
  // Emptied text is a value, unless it is a secret's; any other emptied field is a reset.
  const emptied = schema.type === "string" && !secret && "default" in schema ? "" : undefined;
  const saved = setting.value ?? undefined;
  return (
    <form
      className="admin-setting"
      aria-label={id}
      onSubmit={(event) => {
        event.preventDefault();
        if (draft && !save.busy) save.run(draft.value === undefined ? emptied : draft.value);
      }}
    >
      <SchemaField
        key={`${discards} ${JSON.stringify(saved)}`}
        schema={schema}
        secret={secret}
        label={label}
        disabled={!editable}
        hint={secret ? t(source === "default" ? "secret-unset" : "secret-set") : undefined}
        value={draft ? draft.value : saved}
        onChange={(value) => setDraft((value ?? "") === (saved ?? "") ? undefined : { value })}
      />
      {draft && save.error && <p className="field-error" role="alert">{save.fields.value ?? save.error}</p>}
      <div className="row admin-setting-foot">
        <Badge tone={TONES[source]}>{t(`source-${source}`)}</Badge>
        <code className="muted small grow">{variable}</code>
        {draft && <Button small onClick={discard}>{t("cancel")}</Button>}
        {draft && <Button small type="submit" tone="primary" busy={save.busy}>{t("save")}</Button>}
        {!draft && editable && source === "stored" && <Reset path={path} />}
      </div>
    </form>
  );
}

function Reset({ path }: { path: string }): ReactNode {
  const t = useTexts({ en, ru });
  const reset = useAction((api) => api.delete(path), { success: t("was-reset") });
  return <Button small busy={reset.busy} onClick={() => reset.run()}>{t("reset")}</Button>;
}

function Sections({ settings }: { settings: Setting[] }): ReactNode {
  const t = useTexts({ en, ru });
  const [shown, show] = useState("");
  const sections = [...new Set(settings.map(({ module }) => module))].map((value) => {
    const label = t(`module-${value}`);
    return { value, label: label === `module-${value}` ? value : label };
  });
  return (
    <>
      <Chips
        label={t("module")}
        value={shown}
        onChange={show}
        options={[{ value: "", label: t("all") }, ...sections]}
      />
      {sections.map(({ value, label }) => (
        // Hidden and not removed, so that drafts outlive a change of filter.
        <div key={value} hidden={shown !== "" && shown !== value}>
          <Card flush title={label}>
            <div className="admin-settings">
              {settings.filter(({ module }) => module === value).map((setting) => (
                <SettingRow key={setting.id} setting={setting} />
              ))}
            </div>
          </Card>
        </div>
      ))}
    </>
  );
}

export default function Settings(): ReactNode {
  const t = useTexts({ en, ru });
  const { can } = useSession();
  const settings = useList<Setting>("/bot-settings");
  return (
    <Page title={t("title")} subtitle={t("about")}>
      {!can("owner") && <p className="notice accent">{t("read-only")}</p>}
      <Loaded of={settings}>{(all) => <Sections settings={all} />}</Loaded>
    </Page>
  );
}
