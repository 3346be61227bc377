import type { ReactNode } from "react";
import { useFormats } from "../../../_ui/mod.ts";
import type { ThreadEntry } from "./history.ts";
import { useThreadTexts } from "./texts.ts";

export function Time({ at }: { at: string }): ReactNode {
  const formats = useFormats();
  return <time dateTime={at} title={formats.dateTime(at)}>{formats.clock(at)}</time>;
}

/** A change to the ticket, as a sentence. */
export function EventLine({ entry: { event, origin, author_name, created_at } }: { entry: ThreadEntry }): ReactNode {
  const t = useThreadTexts();
  const formats = useFormats();
  const { name, value: given } = event!;
  const value = name === "priority" ? t(`priority-${given}`) : name === "snoozed" ? formats.dateTime(given!) : given;
  const who = origin === "rule" ? t("a-rule") : author_name ?? t("the-desk");
  const variant = name === "assigned" && value === who ? "took" : name === "closed" && value ? "closed_because" : name;
  return (
    <p className={`thread-event ${name.endsWith("_breached") ? "text-danger" : "muted"}`}>
      {t("event", { name: variant, who, value: value ?? "" })} · <Time at={created_at} />
    </p>
  );
}
