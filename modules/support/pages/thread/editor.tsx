import { type KeyboardEvent, type ReactNode, type RefObject, useEffect, useId, useState } from "react";
import { Formatted } from "./formatted.tsx";
import type { Words } from "./markup.ts";
import { useStaffTexts } from "./staff_texts.ts";
import { formatByKey, typeOver } from "./toolbar.tsx";

const MAX_SHOWN = 30;

/** Something that can be put in the text. */
export interface Suggestion {
  label: string;
  /** Searched too, after the label. */
  detail: string;
  preview?: ReactNode;
  /** Called when it is chosen. Returns the text to insert. */
  take(): string;
}

interface Props {
  field: RefObject<HTMLTextAreaElement | null>;
  label: string;
  placeholder?: string;
  value: string;
  /** What `value` comes to. */
  words: Words;
  readOnly?: boolean;
  /** Offered when this sign is typed at the start of a word. */
  suggest?: { sign: string; all: Suggestion[] };
  onChange(text: string): void;
  onSubmit(withShift: boolean): void;
}

function matching(all: Suggestion[], query: string): Suggestion[] {
  const has = (text: string) => text.toLowerCase().includes(query.toLowerCase());
  // "/note" starts a note, and must not be caught by a macro that merely has the word in it.
  const byDetail = query === "note" ? [] : all.filter(({ detail }) => has(detail));
  return [...new Set([...all.filter(({ label }) => has(label)), ...byDetail])].slice(0, MAX_SHOWN);
}

/** A text area with formatting keys, suggestions at the caret, and a preview of any formatting. */
export function Editor({ field, label, placeholder, value, words, readOnly, suggest, ...on }: Props): ReactNode {
  const t = useStaffTexts();
  const id = useId();
  const [caret, setCaret] = useState<number>();
  const [dismissed, setDismissed] = useState<number>();
  const [moved, setMoved] = useState(0);
  const word = caret === undefined ? "" : value.slice(Math.max(caret - 40, 0), caret).split(/\s/).at(-1)!;
  const start = (caret ?? 0) - word.length;
  const asked = suggest && word.startsWith(suggest.sign);
  const shown = asked && dismissed !== start ? matching(suggest.all, word.slice(1)) : [];
  const active = shown.length > 0 ? (moved % shown.length + shown.length) % shown.length : undefined;
  useEffect(() => setMoved(0), [word]);
  useEffect(() => void (asked || setDismissed(undefined)), [asked]);
  useEffect(() => void document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" }), [active]);

  const choose = (suggestion: Suggestion) => typeOver(field.current!, start, caret!, suggestion.take());
  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>): void {
    const { key, shiftKey, currentTarget } = event;
    if (event.nativeEvent.isComposing) return;
    if (key === "Enter" && (event.ctrlKey || event.metaKey)) on.onSubmit(shiftKey);
    else if (active === undefined) {
      if (key === "Escape" && !currentTarget.closest("dialog")) currentTarget.blur();
      else return formatByKey(event, t);
    } else if (key === "ArrowDown" || key === "ArrowUp") setMoved(active + (key === "ArrowUp" ? -1 : 1));
    else if (key === "Enter" || (key === "Tab" && !shiftKey)) choose(shown[active]!);
    else if (key === "Escape") setDismissed(start);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
  return (
    <div className="editor">
      {active !== undefined && (
        <div className="editor-suggestions" onMouseDown={(event) => event.preventDefault()}>
          <ul id={id} role="listbox" aria-label={t("suggestions")} tabIndex={0}>
            {shown.map((suggestion, at) => (
              <li
                key={at}
                id={`${id}-${at}`}
                role="option"
                aria-selected={at === active}
                onMouseMove={() => setMoved(at)}
                onClick={() => choose(suggestion)}
              >
                <strong>{suggestion.label}</strong> <span className="muted">{suggestion.detail}</span>
              </li>
            ))}
          </ul>
          {shown[active]!.preview && <div className="editor-suggested" tabIndex={0}>{shown[active]!.preview}</div>}
        </div>
      )}
      <textarea
        ref={field}
        rows={2}
        dir="auto"
        aria-label={label}
        aria-autocomplete={suggest && "list"}
        aria-controls={active === undefined ? undefined : id}
        aria-activedescendant={active === undefined ? undefined : `${id}-${active}`}
        {...{ placeholder, value, readOnly, onKeyDown }}
        onChange={({ target }) => (setCaret(target.selectionEnd), on.onChange(target.value))}
        onSelect={({ currentTarget }) => setCaret(currentTarget.selectionEnd)}
        onBlur={() => setCaret(undefined)}
      />
      {words.text !== value.trim() && (
        <div className="editor-preview thread-text" role="group" aria-label={t("preview")} dir="auto" tabIndex={0}>
          <Formatted {...words} />
        </div>
      )}
    </div>
  );
}
