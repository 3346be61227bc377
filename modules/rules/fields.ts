import { ROLES, type User } from "../../bot/mod.ts";
import { type PublicDesk, ticketEvents, type TicketView } from "../support/mod.ts";
import type { Condition, Draft, Operator, Scalar } from "./rule.ts";

/** What conditions are tested against. `user` is the ticket's customer. */
export interface Facts {
  ticket: TicketView;
  user?: User;
  message?: { text: string; from: string };
  tag?: string;
}

export const OPERATORS_OF = {
  text: ["eq", "ne", "in", "not_in", "contains"],
  choice: ["eq", "ne", "in", "not_in"],
  number: ["eq", "ne", "in", "not_in", "gt", "lt"],
  list: ["contains", "in", "not_in"],
} satisfies Record<string, Operator[]>;

export interface Field {
  type: keyof typeof OPERATORS_OF;
  read(facts: Facts): Scalar | string[] | undefined;
  choices?(desk: PublicDesk): readonly string[];
  nullable?: boolean;
  /** The triggers that carry it, if not all do. */
  triggers?: string[];
}

const WITH_MESSAGE = [ticketEvents.created.name, ticketEvents.message.name];

export const FIELDS: ReadonlyMap<string, Field> = new Map(Object.entries<Field>({
  subject: { type: "text", read: ({ ticket }) => ticket.subject },
  project: { type: "text", read: ({ ticket }) => ticket.project },
  status: { type: "choice", read: ({ ticket }) => ticket.status, choices: (desk) => desk.statuses },
  priority: { type: "choice", read: ({ ticket }) => ticket.priority, choices: (desk) => desk.priorities },
  tags: { type: "list", read: ({ ticket }) => ticket.tags },
  channel: { type: "text", read: ({ ticket }) => ticket.channel },
  assignee_id: { type: "number", read: ({ ticket }) => ticket.assignee_id, nullable: true },
  sla_state: { type: "text", read: ({ ticket }) => ticket.sla_state, nullable: true },
  next_sla_state: { type: "text", read: ({ ticket }) => ticket.next_sla_state, nullable: true },
  rating: { type: "number", read: ({ ticket }) => ticket.rating, nullable: true },
  close_reason: { type: "text", read: ({ ticket }) => ticket.close_reason || null, nullable: true },
  message_text: { type: "text", read: ({ message }) => message?.text, triggers: WITH_MESSAGE },
  message_from: {
    type: "choice",
    read: ({ message }) => message?.from,
    choices: () => ["customer", "staff"],
    triggers: WITH_MESSAGE,
  },
  tag: { type: "text", read: ({ tag }) => tag, triggers: [ticketEvents.tagged.name] },
  user_id: { type: "number", read: ({ ticket }) => ticket.user_id },
  user_name: { type: "text", read: ({ ticket, user }) => user?.name ?? ticket.user_name },
  user_username: { type: "text", read: ({ user }) => user?.username, nullable: true },
  user_language: { type: "text", read: ({ user }) => user?.language },
  user_role: { type: "choice", read: ({ user }) => user?.role, choices: () => ROLES },
}));

const fold = (value: Scalar) => typeof value === "string" ? value.normalize().toLowerCase() : value;

/** A condition's actual value and verdict. Text is compared without regard to case. */
export function evaluate(
  { field, op, value }: Condition,
  facts: Facts,
): { actual: Scalar | string[]; matched: boolean } {
  const actual = FIELDS.get(field)?.read(facts) ?? null;
  const found = [actual].flat().map(fold);
  const wanted = [value].flat().map(fold);
  const overlap = found.some((each) => wanted.includes(each));
  const numbers = typeof actual === "number" && typeof value === "number";
  const verdicts: Record<Operator, boolean> = {
    eq: overlap,
    in: overlap,
    ne: !overlap,
    not_in: !overlap,
    contains: typeof actual === "string" ? `${found[0]}`.includes(`${wanted[0]}`) : overlap,
    gt: numbers && actual > value,
    lt: numbers && actual < value,
  };
  return { actual, matched: verdicts[op] };
}

/** A rule without conditions always holds, however they are joined. */
export function holds({ conditions, match }: Pick<Draft, "conditions" | "match">, facts: Facts): boolean {
  const verdicts = conditions.map((condition) => evaluate(condition, facts).matched);
  return !verdicts.includes(false) || (match === "any" && verdicts.includes(true));
}
