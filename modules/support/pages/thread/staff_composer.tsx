import { useQueryClient } from "@tanstack/react-query";
import { SquareSlash } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { Button, Chips, Icon, Slot, useCommands, useErrorText, useSession } from "../../../_ui/mod.ts";
import { useChannelRefusal } from "./channel_limits.ts";
import type { Draft, DraftStore } from "./draft.ts";
import { Editor } from "./editor.tsx";
import { AttachButton, PickedFiles } from "./files.tsx";
import { useGrowing } from "./growing.ts";
import type { ThreadEntry } from "./history.ts";
import { useInserting } from "./inserting.ts";
import { parseMarkup } from "./markup.ts";
import { refusalOf } from "./sending.ts";
import type { StaffConversationProps } from "./staff.tsx";
import { type Mode, sendAsStaff, stopForNews } from "./staff_sending.ts";
import { useStaffTexts } from "./staff_texts.ts";
import { useColleagues, useMacros } from "./suggestions.tsx";
import { useThreadTexts } from "./texts.ts";
import { keysLabel, Toolbar, ToolButton, typeOver } from "./toolbar.tsx";

/** The server catches every other way of writing it. */
const NOTE = /^\s*\/note\s/i;
const MODES = ["reply", "note"] as const;

interface Props extends Pick<StaffConversationProps, "ticket" | "onSendAndClose"> {
  entries: ThreadEntry[];
  mode: Mode;
  draft: Draft;
  stores: Record<Mode, DraftStore>;
  /** Changes whenever the field should take the focus. */
  summons: number;
  choose(mode: Mode): void;
  /** Changes the draft as its writer does. */
  write(changes: Partial<Draft>): void;
  addFiles(files: File[]): void;
  /** It has gone, or was stopped: either way the latest entries should be in view. */
  onSettled(): void;
}

export function StaffComposer(props: Props): ReactNode {
  const { ticket, entries, mode, draft, stores, summons, choose, write, onSendAndClose } = props;
  const [t, common, describe] = [useStaffTexts(), useThreadTexts(), useErrorText()];
  const { api, me } = useSession();
  const cache = useQueryClient();
  const store = stores[mode];
  const { text, files, state, error, quote, macro } = draft;
  const field = useGrowing(text);
  const words = useMemo(() => parseMarkup(text), [text]);
  const [touched, setTouched] = useState(false);
  const macros = useMacros(ticket.id, stores.reply, touched);
  const { offered, ...inserting } = useInserting(field);
  const colleagues = useColleagues(stores.note, mode === "note");
  useEffect(() => {
    if (summons === 0) return;
    field.current!.focus();
    field.current!.setSelectionRange(text.length, text.length);
  }, [summons]);

  const refusal = useChannelRefusal(ticket.channel, files) ?? refusalOf(common, words.text, files);
  const ready = words.text !== "" || files.length > 0 || macro?.wordless;
  const closes = onSendAndClose && ticket.status !== "closed";
  async function send(): Promise<void> {
    try {
      await sendAsStaff(api, store, { ticket: ticket.id, mode, me: me.id });
    } finally {
      void cache.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== "blob" }).then(props.onSettled);
    }
  }
  function submit(andClose = false): void {
    if (store.now.state || refusal) return;
    // The draft shows why it failed.
    if (!andClose || !closes) return void (ready && send().catch(() => {}));
    if (!ready) return onSendAndClose(() => Promise.resolve(), () => {});
    // Better stopped now than on the next ticket. A request that may have arrived must be repeated unchanged.
    if (mode === "reply" && !draft.attempt && stopForNews(store, entries, me.id)) return props.onSettled();
    store.change({ state: "held" });
    onSendAndClose(send, () => store.change({ state: undefined }));
  }
  function makeNote(moved: string): void {
    stores.note.change({ text: [stores.note.now.text, moved].filter(Boolean).join("\n") });
    write({ text: "", error: undefined, asked: undefined });
    choose("note");
  }
  function offerMacros(): void {
    const { selectionEnd: at } = field.current!;
    typeOver(field.current!, at, at, /\S/.test(text[at - 1] ?? "") ? " /" : "/");
  }
  useCommands([
    { id: "reply", label: t("write-reply"), keys: "r", run: () => choose("reply") },
    { id: "note", label: t("write-note"), keys: "n", run: () => choose("note") },
    { id: "send", label: t(`send-${mode}`), keys: "mod+enter", run: () => submit() },
    { id: "send-and-close", label: t("send-and-close"), keys: "mod+shift+enter", run: () => submit(true) },
  ]);

  const asking = draft.asked === text;
  const failure = error &&
    (draft.asked === undefined ? common("not-sent", { reason: describe(error) }) : asking && describe(error));
  const problem = refusal ?? (failure as string | undefined);
  const other = ticket.other_open_ticket_id;
  return (
    <div className={`composer staff ${mode}`} onFocus={() => setTouched(true)}>
      <div className="row">
        <Chips<Mode>
          label={t("mode")}
          options={MODES.map((value) => ({ value, label: t(`mode-${value}`) }))}
          value={mode}
          onChange={choose}
        />
        {mode === "reply" && ticket.status === "closed" && (
          <span className="small muted">
            {other ? t("reply-stays-closed", { other: `${other}` }) : t("reply-reopens")}
          </span>
        )}
      </div>
      {problem && <p className={`notice small ${asking ? "warning" : "danger"}`} role="alert">{problem}</p>}
      {!problem && !state && draft.stoppedAfter !== undefined && (
        <p className="notice warning small" role="alert">{t("stopped")}</p>
      )}
      {asking && (
        <div className="row">
          <Button small onClick={() => makeNote(text)}>{t("make-note")}</Button>
          <Button small onClick={() => (store.change({ confirmed: text }), submit())}>{t("send-anyway")}</Button>
        </div>
      )}
      {quote && (
        <Extra icon="chat" dropLabel={t("drop-quote")} onDrop={() => write({ quote: undefined })}>
          <span className="block truncate">
            <strong>{t("quoting", { author: quote.author })}</strong> {quote.picked ?? quote.shown}
          </span>
        </Extra>
      )}
      <Editor
        key={mode}
        field={field}
        label={t(`${mode}-label`)}
        placeholder={t(`${mode}-placeholder`, { name: ticket.user_name })}
        value={text}
        words={words}
        readOnly={state === "held"}
        suggest={mode === "reply" ? { sign: "/", all: [...macros ?? [], ...offered] } : { sign: "@", all: colleagues }}
        onChange={(text) =>
          mode === "reply" && files.length === 0 && NOTE.test(text)
            ? makeNote(text.replace(NOTE, ""))
            : write({ text })}
        onSubmit={submit}
      />
      {text === "/" && mode === "reply" && macros?.length === 0 && offered.length === 0 && (
        <p className="muted small">{t("no-macros")}</p>
      )}
      <PickedFiles files={files} locked={Boolean(state)} onChange={(files) => write({ files })} />
      {macro && (
        <Extra icon="rule" dropLabel={t("drop-macro")} onDrop={() => write({ macro: undefined })}>
          {t("macro-runs", { actions: macro.actions.join(", ") })}
        </Extra>
      )}
      <div className="composer-foot">
        <Toolbar field={field} />
        {mode === "reply" && (
          <div className="editor-tools">
            <AttachButton small add={props.addFiles} />
            <ToolButton icon={SquareSlash} label={t("insert-macro")} onClick={offerMacros} />
            <Slot name="composer" props={{ ticketId: ticket.id, active: touched, ...inserting }} />
          </div>
        )}
        <div className="composer-send">
          {closes && mode === "reply" && (
            <Button
              small
              title={keysLabel("Enter", true)}
              disabled={!ready}
              onClick={() => submit(true)}
            >
              {t("send-and-close")}
            </Button>
          )}
          <Button
            small
            tone="primary"
            icon={mode === "note" ? "lock" : "send"}
            title={keysLabel("Enter")}
            busy={Boolean(state)}
            onClick={() => (field.current!.focus(), submit())}
          >
            {t(`send-${mode}`)}
          </Button>
        </div>
      </div>
    </div>
  );
}

/** Something that goes with the text, and can be dropped. */
function Extra(
  { icon, dropLabel, onDrop, children }: { icon: string; dropLabel: string; onDrop(): void; children: ReactNode },
): ReactNode {
  return (
    <div className="composer-extra">
      <Icon name={icon} size={15} />
      <span className="grow">{children}</span>
      <Button small tone="ghost" icon="close" label={dropLabel} onClick={onDrop} />
    </div>
  );
}
