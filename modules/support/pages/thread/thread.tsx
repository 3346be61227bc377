import { Fragment, type ReactNode, type RefObject, useContext, useLayoutEffect, useRef } from "react";
import { Button, Icon, LanguageContext, Loaded, useFormats } from "../../../_ui/mod.ts";
import { Attachment } from "./attachment.tsx";
import { Formatted } from "./formatted.tsx";
import type { History, ThreadEntry } from "./history.ts";
import { useThreadTexts } from "./texts.ts";

type Viewer = "customer" | "staff";

/** A ticket's history as a chat. */
export function Thread({ history, viewer }: { history: History; viewer: Viewer }): ReactNode {
  const t = useThreadTexts();
  const shown = (entries: ThreadEntry[]) => <Entries entries={entries} viewer={viewer} />;
  return (
    <div className="thread">
      {history.more && (
        <div className="more">
          <Button small busy={history.fetchingMore} onClick={() => history.more?.()}>{t("earlier")}</Button>
        </div>
      )}
      <Loaded of={history}>{shown}</Loaded>
    </div>
  );
}

/** Keeps the list's end in view as it grows, unless the reader has scrolled away from it. */
function useFollowing(): RefObject<HTMLDivElement | null> {
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = list.current!;
    let first: Element | undefined;
    let last: Element | undefined;
    const observer = new ResizeObserver(() => {
      const bubbles = [...element.querySelectorAll("article")];
      const wasAtEnd = !last?.isConnected || last.getBoundingClientRect().bottom <= innerHeight;
      // Earlier entries have been put above what was being read.
      if (first?.isConnected && first !== bubbles[0]) first.scrollIntoView({ block: "center" });
      else if (wasAtEnd) element.lastElementChild!.scrollIntoView({ block: "nearest" });
      [first, last] = [bubbles[0], bubbles.at(-1)];
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return list;
}

function Entries({ entries, viewer }: { entries: ThreadEntry[]; viewer: Viewer }): ReactNode {
  const t = useThreadTexts();
  const language = useContext(LanguageContext);
  const list = useFollowing();
  const dayFormat = new Intl.DateTimeFormat(language, { dateStyle: "long" });
  const days = entries.map(({ created_at }) => dayFormat.format(new Date(created_at)));
  const today = dayFormat.format();
  return (
    <div ref={list} className="thread-log" role="log" aria-live="polite" aria-label={t("conversation")}>
      {entries.map((entry, at) => (
        <Fragment key={entry.id}>
          {days[at] !== days[at - 1] && <p className="thread-day">{days[at] === today ? t("today") : days[at]}</p>}
          {entry.event
            ? <EventLine entry={entry} {...entry.event} />
            : <Bubble entry={entry} viewer={viewer} answered={entries.find(({ id }) => id === entry.reply_to)} />}
        </Fragment>
      ))}
      <div className="thread-end" />
    </div>
  );
}

function Time({ at }: { at: string }): ReactNode {
  const formats = useFormats();
  return <time dateTime={at} title={formats.dateTime(at)}>{formats.clock(at)}</time>;
}

function EventLine({ entry, name, value }: { entry: ThreadEntry; name: string; value: string | null }): ReactNode {
  const t = useThreadTexts();
  const formats = useFormats();
  const shown = name === "priority" ? t(`priority-${value}`) : name === "snoozed" ? formats.dateTime(value!) : value;
  const what = [t("event", { name }), shown].filter(Boolean).join(": ");
  const who = entry.origin === "rule" ? t("by-rule") : entry.author_name;
  return (
    <p className={`thread-event ${name === "sla_breached" ? "text-danger" : "muted"}`}>
      {[what, who].filter(Boolean).join(" · ")} · <Time at={entry.created_at} />
    </p>
  );
}

function Bubble(
  { entry, viewer, answered }: { entry: ThreadEntry; viewer: Viewer; answered?: ThreadEntry },
): ReactNode {
  const t = useThreadTexts();
  const { kind, type, attachment, delivery, answers } = entry;
  const own = (kind === "customer") === (viewer === "customer");
  const kindOf = ({ type }: ThreadEntry) => t("kind", { type: type ?? "" });
  const author = own && viewer === "customer"
    ? t("you")
    : entry.author_name ?? t(kind === "customer" ? "customer" : entry.origin === "rule" ? "by-rule" : "support");
  return (
    <article className={`thread-bubble ${own ? "own" : ""} from-${kind} ${delivery ?? ""}`}>
      {kind === "note" && (
        <p className="thread-note-label">
          <Icon name="lock" size={14} />
          {t("note-label")}
        </p>
      )}
      <p className={own && viewer === "customer" ? "visually-hidden" : "thread-author truncate"}>{author}</p>
      {entry.forwarded_from && <p className="muted small">{t("forwarded", { from: entry.forwarded_from })}</p>}
      {answers && (
        <blockquote className="thread-quote">
          {answers.from}: {answers.text || t("kind", { type: answers.type })}
        </blockquote>
      )}
      {entry.reply_to !== null && (
        <blockquote className="thread-quote truncate">
          {entry.quote ?? (answered ? answered.text || kindOf(answered) : t("earlier-message"))}
        </blockquote>
      )}
      {attachment
        ? <Attachment file={attachment} kind={kindOf(entry)} />
        : type !== "text" && type !== "rich_message" && <p className="muted small">{kindOf(entry)}</p>}
      {entry.text && (
        <div className="thread-text" dir="auto">
          <Formatted text={entry.text} format={entry.format} />
        </div>
      )}
      <p className="thread-meta">
        {entry.edited_at && <span>{t("edited")}</span>}
        <Time at={entry.created_at} />
        {delivery && (
          <span className={delivery === "failed" ? "text-danger" : undefined}>
            {delivery !== "pending" && <Icon name={delivery === "failed" ? "alert" : "check"} size={13} />}
            {t(`delivery-${delivery}`)}
          </span>
        )}
      </p>
    </article>
  );
}
