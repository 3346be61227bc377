// Where the agent is in the list, and how they move along it.
import { useEffect, useRef, useState } from "react";
import { useLocation } from "../../../_ui/mod.ts";
import type { Address } from "./address.ts";
import { rowLink } from "./rows.tsx";
import type { Ticket } from "./ticket.ts";

export interface Position {
  /** The open ticket, or else the row that last had the focus. */
  current?: number;
  point(id: number): void;
  /** Opens a ticket, or the list alone. */
  show(id?: number): void;
  step(by: 1 | -1): void;
  /** If the current ticket is one of these, goes on to the nearest that is not. */
  leave(ids: number[]): void;
}

export function usePosition(rows: Ticket[], openId: number | undefined, address: Address): Position {
  const [, navigate] = useLocation();
  const [pointed, point] = useState<number>();
  const current = openId ?? rows.find(({ id }) => id === pointed)?.id;
  const at = rows.findIndex(({ id }) => id === current);
  // A ticket that has left the queue, as by a reply, is followed by the one that took its place.
  const last = useRef({ id: current, at });
  useEffect(() => void (at >= 0 && (last.current = { id: current, at })));
  const gap = last.current.id === (openId ?? pointed) ? Math.max(last.current.at, 0) : 0;
  const after = rows.slice(at < 0 ? gap : at + 1);
  const before = rows.slice(0, at < 0 ? gap : at).reverse();

  // Back at the list, the keys go on from the ticket that was open.
  useEffect(() => openId ? point(openId) : rowLink(pointed)?.focus(), [openId]);

  const show = (id?: number) => navigate(address.pathOf(id, rows.find((row) => row.id === id)?.match?.seq));
  function goTo(id: number | undefined): void {
    rowLink(id)?.focus();
    if (openId) show(id);
  }
  return {
    current,
    point,
    show,
    step(by) {
      const [next] = by > 0 ? after : before;
      if (next) goTo(next.id);
    },
    leave(ids) {
      if (current && ids.includes(current)) goTo([...after, ...before].find(({ id }) => !ids.includes(id))?.id);
    },
  };
}
