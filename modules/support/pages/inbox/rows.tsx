import { type ReactNode, useEffect, useReducer } from "react";
import { Badge, Checkbox, Link, useFormats } from "../../../_ui/mod.ts";
import { useMayWrite } from "./choices.ts";
import { ChannelMark } from "./channel.tsx";
import type { Address } from "./address.ts";
import { isActive, isOverdue, type Ticket, useInboxTexts } from "./ticket.ts";

const TAGS_SHOWN = 2;
const MINUTE = 60;

export const rowLink = (id: number | undefined) => document.getElementById(`ticket-${id}`);

/** Whose turn it is, in words. */
export function Standing({ ticket }: { ticket: Ticket }): ReactNode {
  const t = useInboxTexts();
  const { dateTime } = useFormats();
  const { status, snoozed_until: until, merged_into: into } = ticket;
  if (into) return <Badge>{t("is-merged")}</Badge>;
  if (until) return <Badge>{t("is-snoozed", { until: dateTime(until) })}</Badge>;
  return <Badge tone={status === "open" ? "accent" : undefined}>{t(`is-${status}`)}</Badge>;
}

function When({ ticket }: { ticket: Ticket }): ReactNode {
  const t = useInboxTexts();
  const { ago, dateTime, duration } = useFormats();
  const since = ticket.status === "open" && !ticket.snoozed_until ? ticket.waiting_since : null;
  const at = since ?? ticket.updated_at;
  const seconds = Math.max(MINUTE, (Date.now() - Date.parse(at)) / 1000);
  const unit = [1440 * MINUTE, 60 * MINUTE, MINUTE].find((length) => seconds >= length)!;
  return (
    <time className={`small nowrap ${isOverdue(ticket) ? "text-danger" : "muted"}`} dateTime={at} title={dateTime(at)}>
      {since ? t("waited", { time: duration(seconds - seconds % unit) }) : ago(at)}
    </time>
  );
}

function Summary({ ticket }: { ticket: Ticket }): ReactNode {
  const t = useInboxTexts();
  const { match, preview, subject, tags, last_message_from: from } = ticket;
  const source = match ? match.kind : from;
  const words = match?.snippet ?? preview;
  return (
    <>
      <span className="inbox-line">
        {ticket.unread && <span className="inbox-dot" role="img" aria-label={t("unread")} />}
        <span className="grow truncate inbox-who">{ticket.user_name}</span> <When ticket={ticket} />
      </span>{" "}
      <span className="truncate inbox-subject">
        <span className="muted">#{ticket.id}</span> {subject}
      </span>{" "}
      {words !== subject && (
        <span className={`muted small ${match ? "inbox-snippet" : "truncate"}`}>
          {source && ["staff", "rule", "note"].includes(source) && `${t(`from-${source}`)} `}
          {words}
        </span>
      )}
      <span className="inbox-line inbox-marks small muted">
        {isOverdue(ticket) && <Badge tone="danger">{t("overdue")}</Badge>}
        {isActive(ticket) && ticket.priority === "high" && <Badge tone="warning">{t("high")}</Badge>}
        {(ticket.status !== "open" || ticket.snoozed_until) && <Standing ticket={ticket} />}
        {ticket.channel !== "telegram" && <ChannelMark channel={ticket.channel} />}
        {tags.slice(0, TAGS_SHOWN).map((tag) => <span key={tag} className="truncate">#{tag}</span>)}
        {tags.length > TAGS_SHOWN && <span>+{tags.length - TAGS_SHOWN}</span>}
        {ticket.assignee_name && <span className="truncate inbox-assignee">→ {ticket.assignee_name}</span>}
      </span>
    </>
  );
}

export function Rows({ rows, openId, selected, address, onToggle, onPoint }: {
  rows: Ticket[];
  openId?: number;
  selected: number[];
  address: Address;
  onToggle(id: number): void;
  onPoint(id: number): void;
}): ReactNode {
  const t = useInboxTexts();
  const mayWrite = useMayWrite();
  // Waits grow while nothing is fetched.
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const timer = setInterval(redraw, MINUTE * 1000);
    return () => clearInterval(timer);
  }, []);
  useEffect(() => void rowLink(openId)?.scrollIntoView({ block: "nearest" }), [openId]);
  return (
    <ul className="inbox-rows" aria-label={t("tickets")}>
      {rows.map((ticket) => (
        <li
          key={ticket.id}
          className={`${ticket.unread ? "unread" : ""} ${isOverdue(ticket) ? "overdue" : ""}`}
          onFocus={() => onPoint(ticket.id)}
        >
          {mayWrite && (
            <Checkbox
              hideLabel
              label={t("select-ticket", { id: `${ticket.id}` })}
              value={selected.includes(ticket.id)}
              onChange={() => onToggle(ticket.id)}
            />
          )}
          <Link
            id={`ticket-${ticket.id}`}
            href={address.pathOf(ticket.id, ticket.match?.seq)}
            aria-current={ticket.id === openId ? "true" : undefined}
          >
            <Summary ticket={ticket} />
          </Link>
        </li>
      ))}
    </ul>
  );
}
