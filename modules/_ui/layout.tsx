import { type ReactNode, useEffect } from "react";
import { Button } from "./controls.tsx";
import { type Fetched, type FetchedList, useBlobUrl } from "./data.ts";
import { Icon } from "./icon.tsx";
import { useErrorText, useTexts } from "./texts.ts";

/** The colours that say how something stands. */
export type Tone = "accent" | "success" | "warning" | "danger";

/** A page's frame: its heading, its main buttons, and a link back to a path of the app. */
export function Page(
  { title, subtitle, actions, back, fill, children }: {
    title: string;
    subtitle?: ReactNode;
    actions?: ReactNode;
    back?: string;
    /** It takes the whole viewport and scrolls its own panes. Without `actions` or `back`, the title is only read aloud. */
    fill?: boolean;
    children?: ReactNode;
  },
): ReactNode {
  const t = useTexts();
  useEffect(() => void (document.title = title), [title]);
  return (
    <div className={fill ? "page fill" : "page"}>
      <header className={fill && !actions && !back ? "visually-hidden" : "page-head"}>
        {back && <Button href={back} tone="ghost" icon="back" label={t("back")} />}
        <div className="page-title">
          <h1>{title}</h1>
          {subtitle && <div className="muted">{subtitle}</div>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </div>
  );
}

/** A panel. `flush` lets a table or list reach its edges. */
export function Card(
  { title, actions, flush, children }: { title?: string; actions?: ReactNode; flush?: boolean; children?: ReactNode },
): ReactNode {
  return (
    <section className={flush ? "card flush" : "card"}>
      {title && (
        <header className="card-head">
          <h2>{title}</h2>
          {actions}
        </header>
      )}
      {children}
    </section>
  );
}

/** One figure. Put several in a `<div className="tiles">`. */
export function Tile(
  { label, value, note, tone }: { label: string; value: ReactNode; note?: ReactNode; tone?: Tone },
): ReactNode {
  return (
    <div className="card tile">
      <span className="muted small">{label}</span>
      <strong className={tone && `text-${tone}`}>{value}</strong>
      {note && <span className="muted small">{note}</span>}
    </div>
  );
}

/** A short label. */
export function Badge({ tone, children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return <span className={`badge ${tone ?? ""}`}>{children}</span>;
}

const AVATAR_COLOURS = 6;

/** Initials, or the picture at the API path `photo` if there is one. */
export function Avatar(
  { id, name, photo, large }: { id: number; name: string; photo?: string | false; large?: boolean },
): ReactNode {
  const { url } = useBlobUrl(photo);
  const initials = (name.match(/[\p{L}\p{N}]+/gu) ?? ["?"]).slice(0, 2).map((word) => [...word][0]).join("")
    .toUpperCase();
  return (
    <span className={`avatar colour-${Math.abs(id) % AVATAR_COLOURS} ${large ? "large" : ""}`} aria-hidden="true">
      {url ? <img src={url} alt="" /> : initials}
    </span>
  );
}

/** What stands in for a list with nothing in it, or a page that cannot be shown. */
export function Empty(
  { icon = "inbox", title, text, children }: { icon?: string; title?: string; text?: string; children?: ReactNode },
): ReactNode {
  const t = useTexts();
  return (
    <div className="empty">
      <span className="empty-icon">
        <Icon name={icon} size={24} />
      </span>
      <strong>{title ?? t("empty")}</strong>
      {text && <p className="muted">{text}</p>}
      {children}
    </div>
  );
}

/** Grey bars, while something loads. */
export function Loading(): ReactNode {
  const t = useTexts();
  return (
    <div className="loading" role="status" aria-label={t("loading")}>
      <i />
      <i />
      <i />
    </div>
  );
}

/** Shows the loading, error and (for a list) empty states, and otherwise `children(data)`. */
export function Loaded<T>(
  { of, empty, children }: { of: Fetched<T>; empty?: ReactNode; children(data: T): ReactNode },
): ReactNode {
  const t = useTexts();
  const describe = useErrorText();
  const { data, error } = of;
  // A refresh that fails leaves what was loaded before.
  if (data !== undefined) return Array.isArray(data) && data.length === 0 ? empty ?? <Empty /> : children(data);
  if (!error) return <Loading />;
  return (
    <div role="alert">
      <Empty icon="alert" title={t("error-title")} text={describe(error)}>
        <Button onClick={() => of.refetch()}>{t("retry")}</Button>
      </Empty>
    </div>
  );
}

/** The button that fetches a list's next page, if it has one. */
export function More({ of }: { of: FetchedList<unknown> }): ReactNode {
  const t = useTexts();
  return of.more && (
    <div className="more">
      <Button small busy={of.fetchingMore} onClick={() => of.more?.()}>{t("more")}</Button>
    </div>
  );
}
