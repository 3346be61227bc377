staff-next-sla-warned = ⏰ Ticket #{ $ticket } needs its next reply soon.
staff-next-sla-breached = 🚨 Ticket #{ $ticket } is overdue for its next reply.
standing-next-sla-running = SLA: next reply due by { $time }.
standing-next-sla-breached = SLA: next reply overdue since { $time }.
history-event-next_sla_breached = Next reply overdue
