import { Fragment, type ReactNode, type RefObject, useContext, useLayoutEffect, useRef } from "react";
import { Button, Icon, LanguageContext, Loaded } from "../../../_ui/mod.ts";
import { Attachment } from "./attachment.tsx";
import { EventLine, Time } from "./event_line.tsx";
import { Formatted } from "./formatted.tsx";
import type { History, ThreadEntry } from "./history.ts";
import { useThreadTexts } from "./texts.ts";

interface Props {
  history: History;
  viewer: "customer" | "staff";
  /** The entry to scroll to and highlight. */
  found?: number;
  /** The first of those that the reader is asked to read. */
  firstNew?: number;
  actions?(entry: ThreadEntry, about: { author: string; shown: string }): ReactNode;
}

/** A ticket's history as a chat. */
export function Thread(props: Props): ReactNode {
  const t = useThreadTexts();
  const { history } = props;
  return (
    <div className="thread">
      {history.more && (
        <div className="more">
          <Button small busy={history.fetchingMore} onClick={() => history.more?.()}>{t("earlier")}</Button>
        </div>
      )}
      <Loaded of={history}>{(entries) => <Entries {...props} entries={entries} />}</Loaded>
    </div>
  );
}

/** Shows the entry that was `found`, or else keeps the list's end in view unless the reader has scrolled away. */
function useFollowing(found: number | undefined): RefObject<HTMLDivElement | null> {
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = list.current!;
    let first: Element | undefined;
    let last: Element | undefined;
    const observer = new ResizeObserver(() => {
      const bubbles = [...element.querySelectorAll("article")];
      const edge = element.closest(".conversation-history")?.getBoundingClientRect().bottom ?? innerHeight;
      const wasAtEnd = !last?.isConnected || last.getBoundingClientRect().bottom <= edge;
      const wanted = !first && element.querySelector("[aria-current]");
      if (wanted) wanted.scrollIntoView({ block: "center" });
      // Earlier entries have been put above what was being read.
      else if (first?.isConnected && first !== bubbles[0]) first.scrollIntoView({ block: "center" });
      else if (wasAtEnd) element.lastElementChild!.scrollIntoView({ block: "nearest" });
      [first, last] = [bubbles[0], bubbles.at(-1)];
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [found]);
  return list;
}

function Entries({ entries, history: { gap }, ...props }: Props & { entries: ThreadEntry[] }): ReactNode {
  const t = useThreadTexts();
  const language = useContext(LanguageContext);
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const list = useFollowing(byId.get(props.found ?? 0)?.id);
  const dayFormat = new Intl.DateTimeFormat(language, { dateStyle: "long" });
  const days = entries.map(({ created_at }) => dayFormat.format(new Date(created_at)));
  const named = new Map([
    [dayFormat.format(new Date().setDate(new Date().getDate() - 1)), t("yesterday")],
    [dayFormat.format(), t("today")],
  ]);
  return (
    <div ref={list} className="thread-log" role="log" aria-live="polite" aria-label={t("conversation")}>
      {entries.map((entry, at) => (
        <Fragment key={entry.id}>
          {days[at] !== days[at - 1] && <p className="thread-day">{named.get(days[at]!) ?? days[at]}</p>}
          {entry.id === props.firstNew && <p className="thread-news">{t("news")}</p>}
          {entry.event
            ? <EventLine entry={entry} />
            : <Bubble {...props} entry={entry} answered={byId.get(entry.reply_to ?? 0)} />}
          {entry.id === gap?.after && (
            <div className="more">
              <Button small busy={gap.busy} onClick={() => gap.fill()}>{t("later")}</Button>
            </div>
          )}
        </Fragment>
      ))}
      <div className="thread-end" />
    </div>
  );
}

function Bubble(
  { entry, answered, viewer, found, actions }: Omit<Props, "history"> & { entry: ThreadEntry; answered?: ThreadEntry },
): ReactNode {
  const t = useThreadTexts();
  const { kind, type, attachment, delivery, answers } = entry;
  const own = (kind === "customer") === (viewer === "customer");
  const kindOf = ({ type }: ThreadEntry) => t("kind", { type: type ?? "" });
  const author = own && viewer === "customer"
    ? t("you")
    : entry.author_name ?? t(kind === "customer" ? "customer" : entry.origin === "rule" ? "by-rule" : "support");
  return (
    <article
      className={`thread-bubble ${own ? "own" : ""} from-${kind} ${delivery ?? ""} ${
        entry.taken_back_at ? "taken-back" : ""
      }`}
      data-entry={entry.id}
      aria-current={entry.id === found || undefined}
    >
      {kind === "note" && (
        <p className="thread-note-label">
          <Icon name="lock" size={14} />
          {t(entry.taken_back_at ? "taken-back-label" : "note-label")}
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
      {actions?.(entry, { author, shown: entry.text || kindOf(entry) })}
    </article>
  );
}
