import type { ReactNode } from "react";
import { Button, TextArea, useAction, useErrorText } from "../../../_ui/mod.ts";
import { useDraft } from "./draft.ts";
import { AttachButton, PickedFiles, useFileTarget } from "./files.tsx";
import { useGrowing } from "./growing.ts";
import { refusalOf, sendDraft } from "./sending.ts";
import { useThreadTexts } from "./texts.ts";

/** The box that a customer writes in. Ctrl+Enter sends. Put it right after `<Thread>`. */
export function Composer({ ticket }: { ticket: number }): ReactNode {
  const t = useThreadTexts();
  const describe = useErrorText();
  const [{ text, files, state, error }, store] = useDraft(`own/${ticket}`);
  const field = useGrowing(text);
  const message = text.trim();
  const send = useAction((api) =>
    sendDraft(api, store, message, ({ worded, file }) => ({
      path: `/me/tickets/${ticket}/${file ? "attachments" : "reply"}`,
      fields: { message: worded ? message : "" },
    })), { quiet: true });
  const add = (more: File[]) => store.change({ files: [...files, ...more] });
  const refusal = refusalOf(t, message, files);
  const problem = refusal ?? (error ? t("not-sent", { reason: describe(error) }) : undefined);
  function submit(event: { preventDefault(): void }): void {
    event.preventDefault();
    field.current?.focus();
    if (store.now.state || refusal || !(message || files.length > 0)) return;
    store.change({ state: "sending" });
    send.run();
  }
  return (
    <div className="composer-dock">
      <div className="composer" {...useFileTarget(add)}>
        {problem && <p className="notice danger small" role="alert">{problem}</p>}
        <PickedFiles files={files} locked={Boolean(state)} onChange={(files) => store.change({ files })} />
        <form onSubmit={submit}>
          <AttachButton add={add} />
          <TextArea
            ref={field}
            hideLabel
            label={t("message")}
            placeholder={t("write")}
            rows={1}
            value={text}
            onChange={(text) => store.change({ text })}
            onKeyDown={(event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && submit(event)}
          />
          <Button type="submit" tone="primary" icon="send" label={t("send")} busy={Boolean(state)} />
        </form>
      </div>
    </div>
  );
}
