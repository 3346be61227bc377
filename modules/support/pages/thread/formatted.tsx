import { createElement, Fragment, type ReactNode, useState } from "react";
import type { Span, Words } from "./markup.ts";
import { useThreadTexts } from "./texts.ts";

const TAGS = new Map([
  ["bold", "strong"],
  ["italic", "em"],
  ["underline", "u"],
  ["strikethrough", "s"],
  ["code", "code"],
  ["pre", "pre"],
  ["blockquote", "blockquote"],
  ["expandable_blockquote", "blockquote"],
]);
const SAFE_SCHEMES = ["http:", "https:", "mailto:", "tg:"];

function addressOf({ type, url }: Span, words: string): string | undefined {
  if (type === "email") return `mailto:${words}`;
  if (type === "url") return words.includes("://") ? words : `https://${words}`;
  return type === "text_link" ? url ?? undefined : undefined;
}

function isSafe(address: string): boolean {
  try {
    return SAFE_SCHEMES.includes(new URL(address).protocol);
  } catch {
    return false;
  }
}

function Spoiler({ children }: { children: ReactNode }): ReactNode {
  const t = useThreadTexts();
  const [shown, setShown] = useState(false);
  if (shown) return children;
  return <button type="button" className="thread-spoiler" onClick={() => setShown(true)}>{t("spoiler")}</button>;
}

function wrap(span: Span, words: string, inner: ReactNode): ReactNode {
  if (span.type === "spoiler") return <Spoiler>{inner}</Spoiler>;
  const href = addressOf(span, words);
  if (href && isSafe(href)) return <a href={href} title={href} target="_blank" rel="noopener noreferrer">{inner}</a>;
  return createElement(TAGS.get(span.type) ?? Fragment, null, inner);
}

const endOf = ({ offset, length }: Span) => offset + length;

/** `spans` are in order, the outer first. One that crosses the end of another is split there. */
function render(text: string, from: number, to: number, spans: Span[]): ReactNode {
  const parts: ReactNode[] = [];
  let at = from;
  spans.forEach((span, index) => {
    const [start, end] = [Math.max(span.offset, at), Math.min(endOf(span), to)];
    if (start >= end) return;
    const inside = spans.slice(index + 1).filter((other) => other.offset < end && endOf(other) > start);
    parts.push(
      text.slice(at, start),
      wrap(span, text.slice(span.offset, endOf(span)), render(text, start, end, inside)),
    );
    at = end;
  });
  return createElement(Fragment, null, ...parts, text.slice(at, to));
}

const ADDRESS = /(?<![\p{L}\p{N}@/.])(?:https?:\/\/|www\.)[^\s<>"«»]+/giu;
const UNLINKED = ["url", "text_link", "email", "code", "pre"];

/** Telegram marks the addresses in what comes through it. Those from the app or the API come bare. */
function bareAddresses({ text, format }: Words): Span[] {
  return Array.from(text.matchAll(ADDRESS), ({ 0: found, index }) => {
    const closing = found.includes("(") ? ".,;:!?'…]" : ".,;:!?'…])";
    let { length } = found;
    while (closing.includes(found[length - 1]!)) length--;
    return { type: "url", offset: index, length };
  }).filter((span) =>
    !format.some((other) => UNLINKED.includes(other.type) && other.offset < endOf(span) && endOf(other) > span.offset)
  );
}

/** A message's text with its formatting. */
export function Formatted(words: Words): ReactNode {
  const spans = [...words.format, ...bareAddresses(words)].sort((a, b) => a.offset - b.offset || b.length - a.length);
  return render(words.text, 0, words.text.length, spans);
}
