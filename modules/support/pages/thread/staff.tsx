import type { ReactNode } from "react";
import type { TicketView } from "../../core/events.ts";
import { Composer } from "./composer.tsx";
import { useHistory } from "./history.ts";
import { Thread } from "./thread.tsx";

export interface StaffConversationProps {
  ticket: TicketView & { other_open_ticket_id?: number | null };
  jumpTo?: number;
  onSendAndClose?(send: () => Promise<void>, restore: () => void): void;
}

export function StaffConversation({ ticket }: StaffConversationProps): ReactNode {
  const path = `/tickets/${ticket.id}`;
  return (
    <div className="stack">
      <Thread viewer="staff" history={useHistory(path)} />
      <Composer
        draftKey={`desk/${ticket.id}/reply`}
        files={false}
        onSend={({ text, idempotencyKey }, api) => api.post(`${path}/reply`, { message: text }, idempotencyKey)}
      />
    </div>
  );
}
