import { type ReactNode, useMemo } from "react";
import type * as z from "zod";
import {
  ComboBox,
  DurationField,
  isTimeUnit,
  type JsonSchema,
  languageName,
  More,
  SchemaField,
  Select,
  TextArea,
  TextField,
  useList,
  useSession,
  useTexts,
} from "../../_ui/mod.ts";
import type { settingSchema } from "../routes/shared.ts";
import { Holidays, WeeklyHours } from "./setting_calendar.tsx";
import en from "./settings.en.ftl" with { type: "text" };
import ru from "./settings.ru.ftl" with { type: "text" };

export type Setting = z.infer<typeof settingSchema>;

interface Props {
  setting: Setting;
  value: unknown;
  /** `undefined` is an emptied control. */
  onChange(value: unknown): void;
}

/** The control that a setting declares, or else the one that its schema calls for. Its label is only read aloud. */
export function SettingControl({ setting, value, onChange }: Props): ReactNode {
  const { languages } = useSession().me;
  const { label, control, secret, choices } = setting;
  const schema: JsonSchema = setting.schema;
  const field = { label, hideLabel: true, onChange };
  const text = { ...field, value: `${value ?? ""}`, onChange: (typed: string) => onChange(typed || undefined) };
  if (isTimeUnit(control)) return <DurationField {...field} unit={control} value={value as number ?? null} />;
  switch (secret ? undefined : control) {
    case "weekly_hours":
      return <WeeklyHours {...text} />;
    case "holidays":
      return <Holidays {...text} />;
    case "time_zone":
      return <TimeZone {...text} />;
    case "chat":
      return <Chat {...text} onChange={(id) => onChange(Number(id) || undefined)} />;
    case "language": {
      const tags = [...new Set([text.value, ...languages])];
      return (
        <Select
          {...text}
          options={tags.map((value) => ({ value, label: value && languageName(value) })).sort(byLabel)}
        />
      );
    }
    case "color":
      return (
        <div className="setting-color">
          <TextField {...text} type="color" value={/^#[\da-f]{6}$/i.test(text.value) ? text.value : "#000000"} />
          <TextField {...text} placeholder="#3b55d9" />
        </div>
      );
    case "url":
      return <TextField {...text} type="url" placeholder="https://" maxLength={schema.maxLength} />;
    case "multiline":
      return <TextArea {...text} rows={2} maxLength={schema.maxLength} />;
  }
  return <SchemaField {...{ ...field, schema, secret, value }} nameOf={(choice) => choices[choice] ?? choice} />;
}

const byLabel = (a: { label: string }, b: { label: string }) => a.label.localeCompare(b.label);

interface TextProps {
  label: string;
  hideLabel: boolean;
  value: string;
  onChange(value: string): void;
}

function TimeZone({ value, ...field }: TextProps): ReactNode {
  const chosen = value || "UTC";
  const options = useMemo(() => {
    const here = Intl.DateTimeFormat().resolvedOptions().timeZone;
    return [...new Set([here, "UTC", chosen, ...Intl.supportedValuesOf("timeZone")])]
      .map((value) => ({ value, label: value.replaceAll("_", " ").replaceAll("/", " / ") }));
  }, [chosen]);
  return <ComboBox {...field} value={chosen} options={options} />;
}

function Chat(field: TextProps): ReactNode {
  const t = useTexts({ en, ru });
  const groups = useList<{ id: number; title: string; present: boolean }>("/groups", { query: { limit: 100 } });
  const options = (groups.data ?? []).filter(({ id, present }) => present || `${id}` === field.value)
    .map(({ id, title }) => ({ value: `${id}`, label: title }));
  if (field.value && !options.some(({ value }) => value === field.value)) {
    options.push({ value: field.value, label: groups.data ? t("unknown-chat", { id: field.value }) : t("loading") });
  }
  return (
    <>
      <Select {...field} options={[{ value: "", label: t("no-chat") }, ...options]} />
      <More of={groups} />
    </>
  );
}
