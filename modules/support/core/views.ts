// The inbox's views: which tickets each holds, in what order, and how many.
import type { KVReader, Page } from "../../../bot/mod.ts";
import { isOverdue, type Ticket, tickets } from "./records.ts";
import { needsReply, type Shelf } from "./shelves.ts";

type Viewer = number | undefined;

export interface Listed {
  page(source: KVReader, viewer: Viewer, paging: { limit: number; cursor?: string }): Promise<Page<Ticket>>;
  count(source: KVReader, viewer: Viewer): Promise<number>;
}

interface ViewDefinition extends Listed {
  /** It holds the tickets of these shelves that pass `holds`. */
  shelves: Shelf[];
  holds?(ticket: Ticket, viewer: Viewer): boolean;
}

/** One of the tickets' lists, newest first. */
export function listed(nameFor: (viewer: Viewer) => string): Listed {
  return {
    page: (source, viewer, paging) =>
      tickets.page(source, { index: "list", prefix: [nameFor(viewer)], reverse: true, ...paging }),
    count: (source, viewer) => tickets.count(source, "list", nameFor(viewer)),
  };
}

const queue = (name: string): Listed["page"] => (source, _, paging) =>
  tickets.page(source, { index: "queue", prefix: [name], ...paging });

const table = {
  mine: {
    ...listed((viewer) => `assignee:${viewer}`),
    shelves: ["awake"],
    holds: ({ assignee }, viewer) => viewer !== undefined && assignee?.id === viewer,
  },
  unassigned: { ...listed(() => "unassigned"), shelves: ["awake"], holds: ({ assignee }) => !assignee },
  overdue: { ...listed(() => "overdue"), shelves: ["awake"], holds: isOverdue },
  high: { ...listed(() => "high"), shelves: ["awake"], holds: ({ priority }) => priority === "high" },
  all: { ...listed(() => "active"), shelves: ["awake", "snoozed"] },
  needs_reply: {
    page: queue("needs_reply"),
    // A counter of its own would cost every message a write.
    async count(source) {
      const [open, snoozed] = await Promise.all(
        ["status:open", "snoozed:open"].map((list) => tickets.count(source, "list", list)),
      );
      return open! - snoozed!;
    },
    shelves: ["awake"],
    holds: needsReply,
  },
  snoozed: { ...listed(() => "snoozed"), page: queue("snoozed"), shelves: ["snoozed"] },
  mentions: {
    ...listed((viewer) => `mention:${viewer}`),
    shelves: ["awake", "snoozed"],
    holds: ({ mentioned = [] }, viewer) => viewer !== undefined && mentioned.includes(viewer),
  },
} satisfies Record<string, ViewDefinition>;

export type View = keyof typeof table;
export const viewTable: Record<View, ViewDefinition> = table;
export const VIEWS = Object.keys(table) as [View, ...View[]];
