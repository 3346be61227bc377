// Closing, with or without a last reply. Nothing is sent until the time to undo has passed.
import { useQueryClient } from "@tanstack/react-query";
import type { Listing } from "../../../../bot/mod.ts";
import { useErrorText, useSession } from "../../../_ui/mod.ts";
import type { StaffEntry } from "../../routes/views.ts";
import { type Failure, runAction } from "./changes.ts";
import { type Delayed, UNDO_MS, useDelays } from "./delayed.ts";
import { lastSeqOf, type OpenTicket, type Ticket, useInboxTexts } from "./ticket.ts";

export interface Closing {
  ids: number[];
  close(tickets: (Ticket | OpenTicket)[], reason?: string): void;
  sendAndClose(ticket: OpenTicket, send: () => Promise<void>, restore: () => void): void;
}

export function useClosing({ leave, returnTo, onFailures }: {
  leave(ids: number[]): void;
  returnTo(id: number): void;
  onFailures(failures: Failure[]): void;
}): Closing {
  const t = useInboxTexts();
  const { api, toast } = useSession();
  const describe = useErrorText();
  const cache = useQueryClient();
  const delays = useDelays();
  const undo = (work: Delayed) => toast(t(delays.cancel(work) ? "undone" : "undo-too-late"));

  function later(text: string, { ids, run, undo: comeBack }: Delayed): void {
    const work = {
      ids,
      undo: comeBack,
      async run() {
        await run();
        await cache.invalidateQueries({ predicate: ({ queryKey: [, path] }) => /^\/tickets(\/\w+)?$/.test(`${path}`) });
      },
    };
    delays.add(work);
    leave(ids);
    toast(text, { ms: UNDO_MS, action: { label: t("undo"), run: () => undo(work) } });
  }
  function refuse(id: number, key: string, reason = ""): void {
    returnTo(id);
    toast(t(key, { id: `${id}`, reason }), "danger");
  }
  async function closeOne(ticket: Ticket | OpenTicket, reason?: string): Promise<void> {
    const path = `/tickets/${ticket.id}`;
    try {
      // The agent has moved on, and would never see what came meanwhile.
      const since = "history" in ticket &&
        await api.get<Listing<StaffEntry>>(`${path}/history`, { after: lastSeqOf(ticket) });
      if (since && since.items.some(({ kind }) => kind === "customer")) {
        refuse(ticket.id, "not-closed", t("wrote-again"));
      } else await api.post(`${path}/close`, { reason });
    } catch (error) {
      // The reply's macro, or a colleague, may have closed it first.
      const now = await api.get<Ticket>(path).catch(() => undefined);
      if (now?.status !== "closed") refuse(ticket.id, "not-closed", describe(error));
    }
  }

  return {
    ids: delays.ids,
    close(tickets, reason) {
      const ids = tickets.map(({ id }) => id);
      const only = tickets.length === 1 ? tickets[0] : undefined;
      const closeAll = () =>
        runAction(api, ids, { action: "close", params: { reason } }, describe)
          .then(onFailures, (error) => toast(describe(error), "danger"));
      later(only ? t("closed-one", { id: `${only.id}` }) : t("closed-many", { count: ids.length }), {
        ids,
        run: only ? () => closeOne(only, reason) : closeAll,
        undo: () => only && "history" in only && returnTo(only.id),
      });
    },
    sendAndClose(ticket, send, restore) {
      later(t("closed-one", { id: `${ticket.id}` }), {
        ids: [ticket.id],
        run: () =>
          send().then(
            () => closeOne(ticket),
            (error) => (restore(), refuse(ticket.id, "not-sent", describe(error))),
          ),
        undo: () => (restore(), returnTo(ticket.id)),
      });
    },
  };
}
