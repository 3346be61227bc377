import { FluentBundle, FluentResource } from "@fluent/bundle";
import { type Context, createContext, useContext, useMemo } from "react";
import type { Translate } from "../../bot/mod.ts";
import { ApiError } from "./client.ts";
import en from "./kit.en.ftl" with { type: "text" };
import ru from "./kit.ru.ftl" with { type: "text" };

export const LanguageContext: Context<string> = createContext("en");

type Files = Record<string, string>;
const KIT: Files = { en, ru };

/** Parsed once per file, however many components use it. */
const bundles = new Map<string, FluentBundle>();

function bundleOf(language: string, source: string): FluentBundle {
  let bundle = bundles.get(source);
  if (!bundle) {
    bundles.set(source, bundle = new FluentBundle(language, { useIsolating: false }));
    bundle.addResource(new FluentResource(source));
  }
  return bundle;
}

/** Texts from Fluent files by language, then the kit's own (`save`, `cancel`…). An unknown key comes back as it is. */
export function useTexts(files: Record<string, string> = {}): Translate {
  const language = useContext(LanguageContext);
  return (key, args) => {
    for (const set of [files, KIT]) {
      for (const name of [language, language.split("-")[0]!, "en"]) {
        const bundle = set[name] === undefined ? undefined : bundleOf(name, set[name]);
        const pattern = bundle?.getMessage(key)?.value;
        if (pattern) return bundle!.formatPattern(pattern, args, []);
      }
    }
    return key;
  };
}

/** Words for an error, in the viewer's language. */
export function useErrorText(): (error: unknown) => string {
  const t = useTexts();
  return (error) => {
    if (!(error instanceof ApiError) || error.status === 500) return t("error-unknown");
    const { status, detail, fields } = error;
    if (status === 0) return t("error-offline");
    if (status > 500) return t("error-busy");
    if (Array.isArray(detail)) return [...new Set(Object.values(fields))].join(" ");
    // A refusal in words has been translated already; a code has not.
    if (typeof detail === "string" && detail.includes(" ") && status !== 413) return detail;
    return t([403, 404, 413, 429].includes(status) ? `error-${status}` : "error-unknown");
  };
}

/** Values as the viewer's language writes them. Times are ISO strings. */
export interface Formats {
  number(value: number): string;
  percent(share: number): string;
  date(time: string): string;
  clock(time: string): string;
  dateTime(time: string): string;
  /** Such as "5 min ago". */
  ago(time: string): string;
  duration(seconds: number): string;
  size(bytes: number): string;
}

const SPANS = [["day", 86_400], ["hour", 3600], ["minute", 60], ["second", 1]] as const;
const spanOf = (seconds: number) => SPANS.find(([, length]) => Math.abs(seconds) >= length) ?? SPANS[3];

/** Formats for numbers and times. */
export function useFormats(): Formats {
  const language = useContext(LanguageContext);
  return useMemo(() => {
    const when = (options: Intl.DateTimeFormatOptions) => (time: string) =>
      new Date(time).toLocaleString(language, options);
    const inUnit = (value: number, unit: string) =>
      value.toLocaleString(language, { style: "unit", unit, maximumFractionDigits: value < 10 ? 1 : 0 });
    return {
      number: (value) => value.toLocaleString(language, { maximumFractionDigits: 1 }),
      percent: (share) => share.toLocaleString(language, { style: "percent" }),
      date: when({ month: "short", day: "numeric" }),
      clock: when({ timeStyle: "short" }),
      dateTime: when({ dateStyle: "medium", timeStyle: "short" }),
      ago(time) {
        const seconds = (Date.parse(time) - Date.now()) / 1000;
        const [unit, length] = spanOf(seconds);
        const format = new Intl.RelativeTimeFormat(language, { numeric: "auto", style: "short" });
        return format.format(unit === "second" ? 0 : Math.round(seconds / length), unit);
      },
      duration: (seconds) => inUnit(seconds / spanOf(seconds)[1], spanOf(seconds)[0]),
      size: (bytes) => bytes >= 1e6 ? inUnit(bytes / 1e6, "megabyte") : inUnit(Math.max(bytes / 1e3, 0.1), "kilobyte"),
    };
  }, [language]);
}
