import { useQuery } from "@tanstack/react-query";
import { useEffect, useReducer, useRef } from "react";
import { useSession } from "../../../_ui/mod.ts";
import type { Presence } from "../../routes/live.ts";

/** Someone who only passes through a ticket writes nothing. */
const SETTLE_MS = 700;
const RENEW_MS = 120_000;
const RENEW_TYPING_MS = 15_000;
const SIGNS_OF_LIFE = ["keydown", "pointerdown", "pointermove", "wheel"] as const;

export interface Colleague {
  id: number;
  name: string;
  typing: boolean;
}

/** Only the viewer's own keys and pointer renew it, so an idle tab writes nothing and its agent fades out. */
function useAnnouncement(ticket: number, typing: boolean): void {
  const { api } = useSession();
  const told = useRef<{ ticket: number; typing: boolean; at: number }>(undefined);

  useEffect(() => {
    function tell(): void {
      const last = told.current;
      const holds = last?.ticket === ticket && last.typing === typing &&
        Date.now() - last.at < (typing ? RENEW_TYPING_MS : RENEW_MS);
      if (holds || document.hidden) return;
      told.current = { ticket, typing, at: Date.now() };
      // It is only a hint, and expires by itself, so a failure is not worth the viewer's attention.
      api.put(`/presence/${ticket}`, { typing }).catch(() => {});
    }
    const listening = new AbortController();
    const timer = setTimeout(() => {
      tell();
      for (const name of [...SIGNS_OF_LIFE, "visibilitychange"]) {
        document.addEventListener(name, tell, { signal: listening.signal, passive: true });
      }
    }, SETTLE_MS);
    return () => (clearTimeout(timer), listening.abort());
  }, [api, ticket, typing]);

  useEffect(() => {
    function leave(): void {
      if (told.current) api.delete(`/presence/${told.current.ticket}`).catch(() => {});
      told.current = undefined;
    }
    const leaveIfHidden = () => document.hidden && leave();
    document.addEventListener("visibilitychange", leaveIfHidden);
    return () => (document.removeEventListener("visibilitychange", leaveIfHidden), leave());
  }, [api, ticket]);
}

/** Says that the viewer is on this ticket, and gives the colleagues who are. */
export function usePresence(ticketId: number, typing: boolean): Colleague[] {
  const { api } = useSession();
  useAnnouncement(ticketId, typing);
  const { data, dataUpdatedAt } = useQuery({
    queryKey: ["get", "/presence"],
    queryFn: () => api.get<Presence>("/presence"),
  });
  const [, redraw] = useReducer((times: number) => times + 1, 0);
  const age = (Date.now() - dataUpdatedAt) / 1000;
  const here = data?.items.filter((one) => one.ticket_id === ticketId && one.present_seconds > age) ?? [];
  const nextEnd = Math.min(
    ...here.flatMap((one) => [one.present_seconds, one.typing_seconds]).filter((end) => end > age),
  );
  useEffect(() => {
    if (nextEnd === Infinity) return;
    const timer = setTimeout(redraw, dataUpdatedAt + nextEnd * 1000 - Date.now() + 50);
    return () => clearTimeout(timer);
  }, [nextEnd, dataUpdatedAt]);
  return here.map(({ id, name, typing_seconds }) => ({ id, name, typing: typing_seconds > age }));
}
