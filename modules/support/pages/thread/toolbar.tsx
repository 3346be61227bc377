import { Bold, Code, Italic, Link, type LucideIcon, Strikethrough, TextQuote, Underline } from "lucide-react";
import type { ComponentProps, KeyboardEvent, ReactNode, RefObject } from "react";
import type { Translate } from "../../../../bot/mod.ts";
import { MARKS } from "./markup.ts";
import { useStaffTexts } from "./staff_texts.ts";

/** Keys are named by their place, so that they work in any layout. */
const TOOLS = [
  { name: "bold", icon: Bold, key: "B" },
  { name: "italic", icon: Italic, key: "I" },
  { name: "underline", icon: Underline, key: "U" },
  { name: "strikethrough", icon: Strikethrough, key: "X", shift: true },
  { name: "code", icon: Code, key: "E" },
  { name: "link", icon: Link, key: "U", shift: true },
  { name: "quote", icon: TextQuote, key: "9", shift: true },
];

export const keysLabel = (key: string, shift = false): string =>
  /Mac|iP/.test(navigator.platform) ? `⌘${shift ? "⇧" : ""}${key}` : `Ctrl+${shift ? "Shift+" : ""}${key}`;

/** Types over a range of the field. `execCommand` is the only way that keeps the browser's undo. */
export function typeOver(field: HTMLTextAreaElement, from: number, to: number, text: string): void {
  field.focus();
  field.setSelectionRange(from, to);
  if (document.execCommand(text ? "insertText" : "delete", false, text)) return;
  field.setRangeText(text, from, to, "end");
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

const IN_WORD = /[\p{L}\p{N}]/u;

function apply(field: HTMLTextAreaElement, tool: string, t: Translate): void {
  if (field.readOnly) return;
  const { value } = field;
  let { selectionStart: from, selectionEnd: to } = field;
  // Marks must touch the words, and some count only around whole ones.
  while (from < to && /\s/.test(value[from]!)) from++;
  while (from < to && /\s/.test(value[to - 1]!)) to--;
  if (tool === "italic" || tool === "underline") {
    while (IN_WORD.test(value[from - 1] ?? "")) from--;
    while (IN_WORD.test(value[to] ?? "")) to++;
  }
  if (tool === "quote") from = value.slice(0, from).lastIndexOf("\n") + 1;
  const picked = value.slice(from, to);
  const put = (before: string, inner: string, after: string, outer = 0) => {
    typeOver(field, from - outer, to + outer, before + inner + after);
    field.setSelectionRange(from - outer + before.length, from - outer + before.length + inner.length);
  };
  if (tool === "quote") {
    return typeOver(
      field,
      from,
      to,
      picked.startsWith("> ") ? picked.replace(/^> /gm, "") : picked.replace(/^/gm, "> "),
    );
  }
  if (tool === "link") {
    return /^https?:\/\/\S+$/.test(picked)
      ? put("[", t("link-words"), `](${picked})`)
      : put(`[${picked || t("link-words")}](`, "https://", ")");
  }
  if (tool === "code" && picked.includes("\n")) return put("```\n", picked, "\n```");
  const mark = MARKS[tool]!;
  const [opens, closes] = [value.endsWith(mark, from), value.startsWith(mark, to)];
  if (opens && closes) return put("", picked, "", mark.length);
  // Pressed again after typing, it steps out of the marks.
  if (closes && !picked) return field.setSelectionRange(to + mark.length, to + mark.length);
  put(mark, picked.replace(/\s*\n\s*/g, (gap) => mark + gap + mark), mark);
}

/** Applies the formatting that a key stands for, if any. */
export function formatByKey(event: KeyboardEvent<HTMLTextAreaElement>, t: Translate): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const pressed = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace(/^(Key|Digit)/, "");
  const tool = TOOLS.find(({ key, shift = false }) => key === pressed && shift === event.shiftKey);
  if (!tool) return;
  event.preventDefault();
  apply(event.currentTarget, tool.name, t);
}

/** A button with an icon. Pressing it leaves the selection as it is. */
export function ToolButton(
  { icon: Shape, label, ...rest }: ComponentProps<"button"> & { icon: LucideIcon; label: string },
): ReactNode {
  return (
    <button
      type="button"
      className="button ghost small icon-only"
      aria-label={label}
      title={label}
      onMouseDown={(event) => event.preventDefault()}
      {...rest}
    >
      <Shape className="icon" size={16} aria-hidden="true" />
    </button>
  );
}

export function Toolbar({ field }: { field: RefObject<HTMLTextAreaElement | null> }): ReactNode {
  const t = useStaffTexts();
  return (
    <div className="editor-tools" role="group" aria-label={t("formatting")}>
      {TOOLS.map(({ name, icon, key, shift }) => (
        <ToolButton
          key={name}
          icon={icon}
          label={t(`format-${name}`)}
          title={`${t(`format-${name}`)} (${keysLabel(key, shift)})`}
          tabIndex={-1}
          onClick={() => apply(field.current!, name, t)}
        />
      ))}
    </div>
  );
}
