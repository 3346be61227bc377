import { type ReactNode, useId, useState } from "react";
import { Badge, Button, isTimeUnit, type JsonSchema, secondsIn, useFormats, useSpan, useTexts } from "../../_ui/mod.ts";
import { type Setting, SettingControl } from "./setting_control.tsx";
import en from "./settings.en.ftl" with { type: "text" };
import ru from "./settings.ru.ftl" with { type: "text" };

/** An unsaved change. With `reset`, the setting goes back to its variable or default; so does an emptied number. */
export interface Draft {
  value: unknown;
  reset?: boolean;
}

/** Gives what is wrong with a value, where its schema can tell, in better words than the server's. */
export function useProblems(): (setting: Setting, draft?: Draft) => string | undefined {
  const t = useTexts({ en, ru });
  const { number } = useFormats();
  const duration = useSpan();
  return ({ control, ...setting }, draft) => {
    const { type, minimum = -Infinity, maximum = Infinity }: JsonSchema = setting.schema;
    const value = draft?.value;
    if (typeof value !== "number") return undefined;
    const inWords = (limit: number) =>
      isTimeUnit(control) && limit ? duration(limit * secondsIn(control)) : number(limit);
    if (value < minimum) return t("too-small", { limit: inWords(minimum) });
    if (value > maximum) return t("too-large", { limit: inWords(maximum) });
    return type === "integer" && !Number.isInteger(value) ? t("needs-whole") : undefined;
  };
}

/** Emptied text is a value, unless it is a secret's or text is required; any other emptied control is a reset. */
function emptied({ schema, secret }: Setting): string | undefined {
  return schema.type === "string" && !secret && "default" in schema && !schema.minLength ? "" : undefined;
}

export function SettingRow(
  { setting, draft, error, editable, technical, version, onChange }: {
    setting: Setting;
    draft?: Draft;
    error?: string;
    editable: boolean;
    /** Shows its name and variable. */
    technical: boolean;
    /** Changes when the drafts go, since some controls keep text of their own. */
    version: number;
    onChange(draft?: Draft): void;
  },
): ReactNode {
  const t = useTexts({ en, ru });
  const id = useId();
  const [resets, setResets] = useState(0);
  const { label, secret, source, schema } = setting;
  const saved = setting.value ?? undefined;
  const hint = [setting.hint, secret && t(source === "default" ? "secret-unset" : "secret-set")].filter(Boolean);
  function change(given: unknown): void {
    const value = given ?? emptied(setting);
    onChange(JSON.stringify(value) === JSON.stringify(saved) ? undefined : { value });
  }
  function reset(): void {
    onChange({ value: setting.reset_value ?? undefined, reset: true });
    setResets(resets + 1);
  }
  return (
    <div
      className={schema.type === "boolean" ? "setting is-switch" : "setting"}
      role="group"
      aria-labelledby={id}
      aria-describedby={`${id}-hint`}
    >
      <div className="setting-words">
        <h3 id={id}>{label}</h3>
        <p id={`${id}-hint`} className="muted small">{hint.join(" ")}</p>
        {technical && <code className="muted small breakable">{setting.id} · {setting.variable}</code>}
        <div className="row">
          {draft && <Badge tone="warning">{t(draft.reset ? "will-reset" : "unsaved")}</Badge>}
          {!draft && (source === "env" || source === "stored" && technical) && <Badge>{t(`source-${source}`)}</Badge>}
          {editable && source === "stored" && !draft?.reset && (
            <Button
              small
              onClick={reset}
            >
              {t("reset")}
            </Button>
          )}
        </div>
      </div>
      <fieldset className="setting-control" role="none" disabled={!editable}>
        <SettingControl
          key={`${version}/${resets}`}
          setting={setting}
          value={draft ? draft.value : saved}
          onChange={change}
        />
        {error && <p className="field-error" role="alert">{error}</p>}
      </fieldset>
    </div>
  );
}
