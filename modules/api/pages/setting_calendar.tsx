import { type ReactNode, useContext, useState } from "react";
import { Button, Checkbox, LanguageContext, Switch, TextField, useTexts } from "../../_ui/mod.ts";
import en from "./settings.en.ftl" with { type: "text" };
import ru from "./settings.ru.ftl" with { type: "text" };
import { readWeek, type Shift, type Week, writeWeek } from "./weekly_hours.ts";

interface Props {
  value: string;
  onChange(value: string): void;
}

const USUAL: Shift = ["09:00", "18:00"];
const MAX_SHIFTS = 4;

export function WeeklyHours({ value, onChange }: Props): ReactNode {
  const t = useTexts({ en, ru });
  const language = useContext(LanguageContext);
  const week = readWeek(value);
  const change = (week: Week) => onChange(writeWeek(week));
  const openDays = week.filter((shifts) => shifts.length > 0);
  function row(shifts: Shift[], at: number): ReactNode {
    // 1 January 2024 was a Monday.
    const name = new Date(2024, 0, 1 + at).toLocaleDateString(language, { weekday: "long" });
    const day = name.charAt(0).toLocaleUpperCase(language) + name.slice(1);
    const set = (shifts: Shift[]) => change(week.with(at, shifts));
    const button = (icon: string, text: string, onClick: () => void, disabled = false) => (
      <Button small tone="ghost" label={t(text, { day })} {...{ icon, onClick, disabled }} />
    );
    const clock = (shift: Shift, index: number, end: 0 | 1) => (
      <TextField
        hideLabel
        type="time"
        label={t(end ? "closes" : "opens", { day })}
        value={shift[end]}
        onChange={(time) => time && set(shifts.with(index, shift.with(end, time) as Shift))}
      />
    );
    return (
      <div key={at} className="setting-day">
        <Checkbox
          label={day}
          // With no day left, the setting would mean always open.
          disabled={shifts.length > 0 && openDays.length === 1}
          value={shifts.length > 0}
          onChange={(open) => set(open ? openDays[0]! : [])}
        />
        <div className="setting-shifts">
          {shifts.length === 0 && <span className="muted">{t("shut")}</span>}
          {shifts.map((shift, index) => (
            <div key={index} className="setting-shift">
              {clock(shift, index, 0)}
              {clock(shift, index, 1)}
              {index > 0 ? button("close", "remove-hours", () => set(shifts.toSpliced(index, 1))) : (
                <>
                  {button("plus", "add-hours", () => set([...shifts, after(shifts)]), shifts.length >= MAX_SHIFTS)}
                  {button("copy", "copy-hours", () => change(week.map((own) => own.length > 0 ? shifts : own)))}
                </>
              )}
            </div>
          ))}
        </div>
      </div>
    );
  }
  return (
    <>
      <Switch
        label={t("always-open")}
        checked={openDays.length === 0}
        onChange={(always: boolean) => change(week.map((_, at) => always || at > 4 ? [] : [USUAL]))}
      />
      {openDays.length > 0 && week.map(row)}
    </>
  );
}

/** Two hours, after an hour's break. */
function after(shifts: Shift[]): Shift {
  const hour = parseInt(shifts.at(-1)![1]);
  return [1, 3].map((later) => `${(hour + later) % 24}:00`.padStart(5, "0")) as Shift;
}

/** Dates and ranges as `2027-03-26; 2027-08-02..2027-08-13; 12-25`. One without a year comes every year. */
export function Holidays({ value, onChange }: Props): ReactNode {
  const t = useTexts({ en, ru });
  const language = useContext(LanguageContext);
  const [{ first, last, yearly }, setNew] = useState({ first: "", last: "", yearly: false });
  const listed = value.split(/[;,\n]/).map((part) => part.trim()).filter(Boolean);
  const backwards = last !== "" && last < first;
  function inWords(holiday: string): string {
    const repeats = !/^\d{4}/.test(holiday);
    const format = { day: "numeric", month: "long", year: repeats ? undefined : "numeric" } as const;
    // 2000 had a 29 February.
    const days = holiday.split(/ ?\.\. ?/)
      .map((date) => new Date(`${repeats ? "2000-" : ""}${date}T12:00`).toLocaleDateString(language, format)).join(
        " – ",
      );
    return repeats ? t("every-year", { days }) : days;
  }
  function add(): void {
    const dates = new Set([first, last].filter(Boolean).map((date) => yearly ? date.slice(-5) : date));
    onChange([...new Set([...listed, [...dates].join("..")])].join("; "));
    setNew({ first: "", last: "", yearly });
  }
  const date = { type: "date", max: "9999-12-31" };
  return (
    <>
      {listed.map((holiday, at) => (
        <div key={at} className="row tight setting-holiday">
          <span className="grow">{inWords(holiday)}</span>
          <Button
            small
            tone="ghost"
            icon="close"
            label={t("remove-holiday", { days: inWords(holiday) })}
            onClick={() => onChange(listed.toSpliced(at, 1).join("; "))}
          />
        </div>
      ))}
      <div className="setting-dates">
        <TextField
          {...date}
          label={t("first-day")}
          value={first}
          onChange={(first) => setNew({ first, last, yearly })}
        />
        <TextField
          {...date}
          label={t("last-day")}
          error={backwards ? t("ends-too-early") : undefined}
          value={last}
          onChange={(last) => setNew({ first, last, yearly })}
        />
      </div>
      <div className="row">
        <Checkbox label={t("yearly")} value={yearly} onChange={(yearly) => setNew({ first, last, yearly })} />
        <Button small icon="plus" disabled={!first || backwards} onClick={add}>{t("add-holiday")}</Button>
      </div>
    </>
  );
}
