import { type ReactNode, useContext, useState } from "react";
import { type FieldProps, Select, TextField } from "./controls.tsx";
import en from "./fields.en.ftl" with { type: "text" };
import ru from "./fields.ru.ftl" with { type: "text" };
import { LanguageContext, useTexts } from "./texts.ts";

const SECONDS = { seconds: 1, minutes: 60, hours: 3600, days: 86_400 };
/** What a length of time is counted in. */
export type TimeUnit = "seconds" | "minutes" | "hours" | "days";
const UNITS = Object.keys(SECONDS) as TimeUnit[];

/** Whether a setting's control is a length of time. */
export const isTimeUnit = (name: unknown): name is TimeUnit => UNITS.includes(name as TimeUnit);
/** How long one unit is. */
export const secondsIn = (unit: TimeUnit): number => SECONDS[unit];

const formatOf = (language: string, unit: TimeUnit) =>
  new Intl.NumberFormat(language, { style: "unit", unit: unit.slice(0, -1), unitDisplay: "long" });

const unitInWords = (language: string, unit: TimeUnit, count: number) =>
  formatOf(language, unit).formatToParts(count).find(({ type }) => type === "unit")?.value ?? unit;

/** The largest of the units that a length of time is a whole number of. */
const fittingUnit = (seconds: number, largest: TimeUnit) =>
  UNITS.slice(0, UNITS.indexOf(largest) + 1).findLast((unit) => seconds % SECONDS[unit] === 0) ?? "seconds";

/** Gives a length of time exactly, such as "90 minutes". Working time is best kept to hours. */
export function useSpan(): (seconds: number, largest?: TimeUnit) => string {
  const language = useContext(LanguageContext);
  return (seconds, largest = "days") => {
    const unit = fittingUnit(seconds, largest);
    return formatOf(language, unit).format(seconds / SECONDS[unit]);
  };
}

/** A length of time, typed in whichever unit suits it. `value` is a whole number of `unit`; empty is `null`. */
export function DurationField(
  { unit, usual = unit, largest = "days", label, hideLabel, hint, error, value, onChange, ...input }:
    & FieldProps<number | null>
    & {
      unit: TimeUnit;
      /** The unit to offer while there is no value. */
      usual?: TimeUnit;
      /** A day of working time is not 24 hours, so that stops at hours. */
      largest?: TimeUnit;
      required?: boolean;
      disabled?: boolean;
    },
): ReactNode {
  const language = useContext(LanguageContext);
  const t = useTexts({ en, ru });
  const offered = UNITS.slice(UNITS.indexOf(unit), UNITS.indexOf(largest) + 1);
  const sizeOf = (each: TimeUnit) => SECONDS[each] / SECONDS[unit];
  const [typed, setTyped] = useState<{ text: string; unit: TimeUnit; value: number | null }>();
  const fitting = value ? fittingUnit(value * SECONDS[unit], largest) : usual;
  // What was typed stays as it is, until the value is changed from outside.
  const shown = typed && (typed.value === value || typed.value === 0 && value === null) && offered.includes(typed.unit)
    ? typed
    : { text: value === null ? "" : `${value / sizeOf(fitting)}`, unit: fitting };
  function change(text: string, chosen: TimeUnit): void {
    const value = text === "" ? null : Math.round(Number(text) * sizeOf(chosen));
    setTyped({ text, unit: chosen, value });
    onChange(value);
  }
  return (
    <div className="duration">
      <TextField
        {...{ label, hideLabel, hint, error, ...input }}
        type="number"
        min={0}
        step="any"
        value={shown.text}
        onChange={(text) => change(text, shown.unit)}
      />
      <Select
        hideLabel
        label={t("unit-of", { label })}
        disabled={input.disabled}
        options={offered.map((value) => ({ value, label: unitInWords(language, value, Number(shown.text)) }))}
        value={shown.unit}
        onChange={(chosen) => change(shown.text, chosen)}
      />
    </div>
  );
}
