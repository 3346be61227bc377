import { type ReactNode, useContext, useEffect, useRef, useState } from "react";
import { LanguageContext, useSession } from "../../../_ui/mod.ts";
import type { TicketView } from "../../core/events.ts";
import { usePresence } from "../live/mod.ts";
import { type Draft, useDraft } from "./draft.ts";
import { type Correction, EditReply, EntryActions, TakeBack } from "./entry_actions.tsx";
import { useFileTarget } from "./files.tsx";
import { useHistory } from "./history.ts";
import { StaffComposer } from "./staff_composer.tsx";
import { firstNews, type Mode } from "./staff_sending.ts";
import { useStaffTexts } from "./staff_texts.ts";
import { Thread } from "./thread.tsx";

/** Someone counts as typing for this long after a key. */
const TYPING_MS = 10_000;

export interface StaffConversationProps {
  ticket: TicketView & { other_open_ticket_id?: number | null };
  /** An entry to show and highlight, however old. */
  jumpTo?: number;
  /** Call one of the two, now or later. `send` rejects if the reply did not go, and the draft then says why. */
  onSendAndClose?(send: () => Promise<void>, restore: () => void): void;
}

/** A ticket's history, who else is on it, and the composer. It fills its parent and scrolls by itself. */
export function StaffConversation(props: StaffConversationProps): ReactNode {
  return <Conversation key={props.ticket.id} {...props} />;
}

function Presence({ ticket, typing }: { ticket: number; typing: boolean }): ReactNode {
  const t = useStaffTexts();
  const list = new Intl.ListFormat(useContext(LanguageContext));
  const others = usePresence(ticket, typing);
  const lines = [true, false].flatMap((typing) => {
    const names = others.filter((other) => other.typing === typing).map(({ name }) => name);
    return names.length > 0 ? t(typing ? "typing" : "viewing", { names: list.format(names), count: names.length }) : [];
  });
  const busy = others.some(({ typing }) => typing);
  return <p className={`conversation-presence truncate ${busy ? "typing" : ""}`} role="status">{lines.join(" · ")}</p>;
}

function Conversation({ ticket, jumpTo, onSendAndClose }: StaffConversationProps): ReactNode {
  const t = useStaffTexts();
  const { me, can, toast } = useSession();
  const history = useHistory(`/tickets/${ticket.id}`, { around: jumpTo });
  const entries = history.data ?? [];
  const [reply, replyStore] = useDraft(`desk/${ticket.id}/reply`);
  const [note, noteStore] = useDraft(`desk/${ticket.id}/note`);
  const stores = { reply: replyStore, note: noteStore };
  const [{ mode, summons }, setChosen] = useState({
    mode: (note.text && !reply.text ? "note" : "reply") as Mode,
    summons: 0,
  });
  const choose = (mode: Mode) => setChosen({ mode, summons: summons + 1 });
  const draft = mode === "reply" ? reply : note;
  const [correction, setCorrection] = useState<Correction>();
  const pane = useRef<HTMLDivElement>(null);
  const [keys, setKeys] = useState(0);
  useEffect(() => {
    const timer = setTimeout(() => setKeys(0), TYPING_MS);
    return () => clearTimeout(timer);
  }, [keys]);

  const mayWrite = can("moderator", "tickets:write");
  const writes = mayWrite && !ticket.merged_into;
  function write(changes: Partial<Draft>): void {
    const store = stores[mode];
    if (store.now.state === "held") return;
    const { text, files, seen, macro } = { ...store.now, ...changes };
    // With its words deleted a macro is dropped, so that it does not act on some other reply.
    const emptied = !text && files.length === 0 &&
      { seen: undefined, stoppedAfter: undefined, error: undefined, macro: macro?.wordless ? macro : undefined };
    store.change({ ...changes, seen: seen ?? entries.at(-1)?.id, ...emptied });
    if (changes.text) setKeys(keys + 1);
  }
  function addFiles(files: File[]): void {
    if (mode === "note") return toast(t("no-files-in-notes"), "danger");
    write({ files: [...reply.files, ...files] });
    choose("reply");
  }
  const fileTarget = useFileTarget(addFiles);
  const Correct = correction?.kind === "edit" ? EditReply : TakeBack;
  return (
    <div className="conversation" {...writes && !correction && fileTarget}>
      <div ref={pane} className="conversation-history" role="region" aria-label={t("history")} tabIndex={0}>
        <Thread
          viewer="staff"
          history={history}
          found={jumpTo}
          firstNew={firstNews(entries, reply.stoppedAfter, me.id)?.id}
          actions={(entry, about) =>
            mayWrite && (
              <EntryActions
                entry={entry}
                onCorrect={setCorrection}
                onQuote={writes
                  ? (picked) => (write({ quote: { seq: entry.id, ...about, picked } }), choose(mode))
                  : undefined}
              />
            )}
        />
      </div>
      <Presence ticket={ticket.id} typing={keys > 0 && draft.text !== ""} />
      {ticket.merged_into && <p className="notice small">{t("merged", { into: `${ticket.merged_into}` })}</p>}
      {writes && (
        <StaffComposer
          {...{ ticket, entries, mode, draft, stores, summons, choose, write, addFiles, onSendAndClose }}
          onSettled={() => pane.current?.scrollTo(0, pane.current.scrollHeight)}
        />
      )}
      {correction && <Correct ticket={ticket.id} entry={correction.entry} onClose={() => setCorrection(undefined)} />}
    </div>
  );
}
