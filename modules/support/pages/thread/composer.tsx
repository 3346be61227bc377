import { type ReactNode, useEffect, useRef, useState } from "react";
import { type ApiClient, ApiError, Button, Icon, TextArea, useAction, useFormats } from "../../../_ui/mod.ts";
import { MAX_TEXT, useDraft } from "./draft.ts";
import { useThreadTexts } from "./texts.ts";

const MAX_CAPTION = 1024;
const MAX_FILE_MB = 10;

/** What the writer sends. Pass `idempotencyKey` on to `api.post`. */
export interface Outgoing {
  text: string;
  file?: File;
  idempotencyKey: string;
  /** The writer was asked, and wants it sent as it is. */
  confirmed?: boolean;
}

/** The body of a POST to `…/attachments`. */
export function uploadOf(file: File, caption: string): FormData {
  const form = new FormData();
  form.set("file", file);
  form.set("message", caption);
  return form;
}

interface Props {
  /** Names the draft, such as `ticket/7`. */
  draftKey: string;
  /** If it rejects, the reason is shown and the draft kept. Otherwise the page's data is fetched again. */
  onSend(outgoing: Outgoing, api: ApiClient): Promise<unknown>;
  tone?: "reply" | "note";
  placeholder?: string;
  /** The field's name for screen readers, and the button's. */
  label?: string;
  sendLabel?: string;
  /** `false` offers no file. */
  files?: boolean;
  /** Added to the draft when the box appears. */
  carried?: string;
  /** Sees the text as it is typed, and returns `true` to take it out of the box. */
  divert?(text: string): boolean;
  /** Offered beside the reason when sending is refused with 409. */
  choices?(draft: { send(): void; take(): string }): ReactNode;
  /** Shown above the field. As a function, it is given a way to add text to the draft. */
  controls?: ReactNode | ((insert: (text: string) => void) => ReactNode);
}

/** The box to write in. Ctrl+Enter sends. Put it right after `<Thread>`. */
export function Composer(props: Props): ReactNode {
  return <DraftForm key={props.draftKey} {...props} />;
}

function DraftForm(
  props: Props,
): ReactNode {
  const { draftKey, onSend, tone = "reply", placeholder, label, sendLabel, files = true, controls } = props;
  const t = useThreadTexts();
  const formats = useFormats();
  const draft = useDraft(draftKey);
  const [picked, setPicked] = useState<File>();
  const picker = useRef<HTMLInputElement>(null);
  const field = useRef<HTMLTextAreaElement>(null);
  const file = files ? picked : undefined;
  /** The text that the writer is being asked about. */
  const [asked, setAsked] = useState<string>();
  useEffect(() => void (props.carried && insert(props.carried)), []);
  const send = useAction(
    (api, outgoing: Outgoing) =>
      onSend({ ...outgoing, text: outgoing.text.trim() }, api).catch((error) => {
        if (props.choices && error instanceof ApiError && error.status === 409) setAsked(outgoing.text);
        throw error;
      }),
    {
      quiet: true,
      done(_, outgoing) {
        draft.sent(outgoing.text);
        setPicked((now) => now === outgoing.file ? undefined : now);
      },
    },
  );

  const { length } = draft.text.trim();
  const max = file ? MAX_CAPTION : MAX_TEXT;
  const tooLarge = file && file.size > MAX_FILE_MB * 2 ** 20 && t("file-over-limit", { max: MAX_FILE_MB });
  const refusal = tooLarge || (length > max && t("text-over-limit", { length, max }));
  const asking = asked === draft.text && send.error;
  const problem = refusal || asking || (send.error && asked === undefined && t("not-sent", { reason: send.error }));
  function submit(event?: { preventDefault(): void }, confirmed = false): void {
    event?.preventDefault();
    field.current?.focus();
    if (send.busy || refusal || !(length || file)) return;
    setAsked(undefined);
    const idempotencyKey = draft.keyFor([tone, confirmed, file?.name, file?.size, file?.lastModified].join("/"));
    send.run({ text: draft.text, file, idempotencyKey, confirmed });
  }
  function take(): string {
    draft.setText("");
    return draft.text;
  }
  function insert(text: string): void {
    draft.setText(draft.text ? `${draft.text}\n${text}` : text);
    field.current?.focus();
  }

  return (
    <div className="composer-dock">
      <div className={`composer ${tone}`}>
        {controls && <div className="row">{typeof controls === "function" ? controls(insert) : controls}</div>}
        {problem && <p className="notice danger small" role="alert">{problem}</p>}
        {asking && <div className="row">{props.choices?.({ send: () => submit(undefined, true), take })}</div>}
        {file && (
          <div className="row tight">
            <Icon name="file" />
            <span className="truncate">{file.name}</span>
            <span className="muted small nowrap grow">{formats.size(file.size)}</span>
            <Button small tone="ghost" icon="close" label={t("remove-file")} onClick={() => setPicked(undefined)} />
          </div>
        )}
        <form onSubmit={submit}>
          {files && <Button tone="ghost" icon="attach" label={t("attach")} onClick={() => picker.current?.click()} />}
          <input
            ref={picker}
            type="file"
            hidden
            onChange={({ target }) => {
              setPicked(target.files?.[0]);
              // So that the same file can be picked again.
              target.value = "";
            }}
          />
          <TextArea
            ref={field}
            hideLabel
            label={label ?? t(tone === "note" ? "note" : "message")}
            placeholder={placeholder ?? t("write")}
            rows={1}
            value={draft.text}
            onChange={(text) => draft.setText(!file && props.divert?.(text) ? "" : text)}
            onKeyDown={(event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && submit(event)}
          />
          <Button
            type="submit"
            tone="primary"
            icon={tone === "note" ? "lock" : "send"}
            label={sendLabel ?? t(tone === "note" ? "add-note" : "send")}
            busy={send.busy}
          />
        </form>
      </div>
    </div>
  );
}
