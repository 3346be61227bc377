import { Pencil, Reply, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Dialog, Form, useAction } from "../../../_ui/mod.ts";
import { Editor } from "./editor.tsx";
import { useGrowing } from "./growing.ts";
import type { ThreadEntry } from "./history.ts";
import { parseMarkup, toMarkup } from "./markup.ts";
import { refusalOf } from "./sending.ts";
import { useStaffTexts } from "./staff_texts.ts";
import { useThreadTexts } from "./texts.ts";
import { Toolbar, ToolButton } from "./toolbar.tsx";

const MAX_QUOTE = 1024;
const EDITABLE = ["text", "rich_message", "photo", "live_photo", "animation", "video", "audio", "voice", "document"];

export interface Correction {
  kind: "edit" | "take-back";
  entry: ThreadEntry;
}

/** The words that are selected, if they are this entry's. */
function pickedIn({ id, text }: ThreadEntry): string | undefined {
  const selection = getSelection();
  const picked = selection?.toString().trim();
  const inside = selection?.anchorNode?.parentElement?.closest(`[data-entry="${id}"]`);
  return inside && picked && picked.length <= MAX_QUOTE && text.includes(picked) ? picked : undefined;
}

export function EntryActions(
  { entry, onQuote, onCorrect }: {
    entry: ThreadEntry;
    onQuote?(picked: string | undefined): void;
    onCorrect(correction: Correction): void;
  },
): ReactNode {
  const t = useStaffTexts();
  if (entry.kind === "note") return null;
  const sent = entry.kind === "staff" && entry.delivery !== "failed";
  // These take the focus: a closing dialog would give it back to the composer without a caret.
  const opens = (kind: Correction["kind"]) => ({ onMouseDown: undefined, onClick: () => onCorrect({ kind, entry }) });
  return (
    <div className="thread-actions">
      {onQuote && entry.delivery !== "failed" && (
        <ToolButton
          icon={Reply}
          label={t("quote")}
          onClick={() => onQuote(pickedIn(entry))}
        />
      )}
      {sent && EDITABLE.includes(entry.type ?? "") && (
        <ToolButton
          icon={Pencil}
          label={t("edit-reply")}
          {...opens("edit")}
        />
      )}
      {sent && (
        <ToolButton
          icon={Undo2}
          label={t("take-back")}
          {...opens("take-back")}
        />
      )}
    </div>
  );
}

type DialogProps = { ticket: number; entry: ThreadEntry; onClose(): void };

export function EditReply({ ticket, entry, onClose }: DialogProps): ReactNode {
  const [t, common] = [useStaffTexts(), useThreadTexts()];
  const [text, setText] = useState(() => toMarkup(entry));
  const field = useGrowing(text);
  const words = parseMarkup(text);
  const refusal = refusalOf(common, words.text, []);
  const save = useAction((api) => api.post(`/tickets/${ticket}/edit-reply`, { seq: entry.id, ...words }), {
    quiet: true,
    done: onClose,
  });
  const submit = () => void (words.text && !refusal && !save.busy && save.run());
  return (
    <Dialog title={t("edit-reply")} onClose={onClose}>
      <Form busy={save.busy} error={refusal ?? save.error} onCancel={onClose} onSubmit={submit}>
        <div className="composer staff">
          <Editor
            field={field}
            label={common("message")}
            value={text}
            words={words}
            onChange={setText}
            onSubmit={submit}
          />
          <Toolbar field={field} />
        </div>
        <p className="muted small">{t("edit-hint")}</p>
      </Form>
    </Dialog>
  );
}

export function TakeBack({ ticket, entry, onClose }: DialogProps): ReactNode {
  const t = useStaffTexts();
  const take = useAction((api) => api.post(`/tickets/${ticket}/take-back`, { seq: entry.id }), {
    quiet: true,
    done: onClose,
  });
  return (
    <Dialog title={t("take-back")} onClose={onClose}>
      <Form
        submit={t("take-back")}
        tone="danger"
        busy={take.busy}
        error={take.error}
        onCancel={onClose}
        onSubmit={take.run}
      >
        <p className="notice truncate">{entry.text || entry.attachment?.name}</p>
        <p>{t("take-back-question")}</p>
      </Form>
    </Dialog>
  );
}
