## Queues

inbox-view-needs_reply = Needs reply
inbox-view-snoozed = Snoozed
cursor-of-other-order = That cursor is not one of this list. Start again without it.

## Snooze

action-snooze = Snooze
usage-snooze = Write /snooze and a duration such as 30m, 2h or 1d12h, or a time such as 2030-01-31T09:00:00Z. /snooze off wakes the ticket.
did-snooze = #{ $ticket } is snoozed.
did-wake = #{ $ticket } is no longer snoozed.
snooze-closed = #{ $ticket } is closed. Reopen it to snooze it.
snooze-out-of-range = Give a time in the future, at most { $days } days ahead.
staff-snoozed = 💤 Ticket #{ $ticket } is snoozed until { $reason }, or until the customer writes.
staff-woke = 🔔 Ticket #{ $ticket } is back from its snooze.
card-snoozed = 💤 Snoozed until { $time }
history-event-snoozed = Snoozed until
history-event-woke = Snooze ended
too-many-views = You can have { $max } saved views. Delete one first.
no-saved-view = You have no such saved view. It may have been deleted already.
