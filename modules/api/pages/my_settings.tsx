import { type ReactNode, useState } from "react";
import type * as z from "zod";
import {
  Avatar,
  Card,
  Checkbox,
  Form,
  type JsonSchema,
  languageName,
  Loaded,
  Page,
  SchemaField,
  Select,
  useAction,
  useGet,
  useSession,
  useTexts,
} from "../../_ui/mod.ts";
import type { settingSchema } from "../routes/shared.ts";
import en from "./my_settings.en.ftl" with { type: "text" };
import ru from "./my_settings.ru.ftl" with { type: "text" };

type Setting = z.infer<typeof settingSchema>;

interface Preferences {
  chosen_language: string | null;
  notifications: boolean | null;
  ui_pref: string;
  settings: Setting[];
}

const PATH = "/me/settings";
const UI_PREFS = ["auto", "chat", "webapp", "hybrid"];
const DRAWN_BY_HAND = ["api.ui_pref", "support.notifications"];

export default function MySettings(): ReactNode {
  const t = useTexts({ en, ru });
  const { me } = useSession();
  return (
    <Page title={t("title")}>
      <Card>
        <div className="row tight">
          <Avatar large id={me.id} name={me.name} />
          <div className="grow">
            <h2 className="truncate">{me.name}</h2>
            <p className="muted truncate">{me.username ? `@${me.username}` : `ID ${me.id}`}</p>
          </div>
        </div>
      </Card>
      <Loaded of={useGet<Preferences>(PATH)}>{(saved) => <Choices saved={saved} />}</Loaded>
    </Page>
  );
}

function Choices({ saved }: { saved: Preferences }): ReactNode {
  const t = useTexts({ en, ru });
  const { me } = useSession();
  const others = saved.settings.filter(({ id }) => !DRAWN_BY_HAND.includes(id));
  const language = useSaving(saved.chosen_language ?? "", (tag) => ({ language: tag || null }));
  const uiPref = useSaving(saved.ui_pref, (ui_pref) => ({ ui_pref }));
  const notifications = useSaving(saved.notifications === true, (notifications) => ({ notifications }));
  const languages = me.languages.map((value) => ({ value, label: languageName(value) }));
  return (
    <>
      <Card title={t("interface")}>
        <Select
          label={t("language")}
          options={[{ value: "", label: t("language-auto") }, ...languages]}
          {...language}
        />
        <Select
          label={t("ui")}
          hint={t("ui-hint")}
          options={UI_PREFS.map((value) => ({ value, label: t(`ui-${value}`) }))}
          {...uiPref}
        />
      </Card>
      {saved.notifications !== null && (
        <Card title={t("notifications")}>
          <Checkbox toggle label={t("replies")} hint={t("replies-hint")} {...notifications} />
        </Card>
      )}
      {others.length > 0 && (
        <Card title={t("other")}>
          {others.map((setting) => <ModuleSetting key={setting.id} setting={setting} />)}
        </Card>
      )}
    </>
  );
}

/** Saves a value as it changes. It shows at once, and goes back if it is refused. */
function useSaving<T>(saved: T, bodyOf: (value: T) => unknown): { value: T; onChange(value: T): void } {
  const [chosen, setChosen] = useState<{ value: T }>();
  const save = useAction((api, value: T) =>
    api.patch(PATH, bodyOf(value)).catch((error) => {
      setChosen(undefined);
      throw error;
    })
  );
  return {
    value: chosen ? chosen.value : saved,
    onChange(value) {
      setChosen({ value });
      save.run(value);
    },
  };
}

/** A switch or a list saves as it changes; what is typed has a Save button. */
function ModuleSetting({ setting: { id, label, secret, value, ...setting } }: { setting: Setting }): ReactNode {
  const t = useTexts();
  const schema: JsonSchema = setting.schema;
  const bodyOf = (value: unknown) => ({ settings: { [id]: value ?? null } });
  const instant = useSaving(value, bodyOf);
  const [typed, setTyped] = useState(value);
  const save = useAction((api) => api.patch(PATH, bodyOf(typed)), { quiet: true, success: t("saved") });
  const field = { schema, label, hint: setting.hint ?? undefined };
  if (schema.type === "boolean" || schema.enum) {
    return <SchemaField {...field} {...instant} nameOf={(choice) => setting.choices[choice] ?? choice} />;
  }
  return (
    <Form onSubmit={save.run} busy={save.busy} error={save.fields[`settings.${id}`] ?? save.error}>
      <SchemaField {...field} secret={secret} value={typed} onChange={setTyped} />
    </Form>
  );
}
