## Staff commands

staff-chat-only = That works only in the staff chat or in a private chat with me.
staff-button-unknown = That button no longer works.
which-ticket = Which ticket? Write in its topic, reply to one of its messages, or put its number first, like #12.
only-a-ticket = To name another ticket, write its number with a hash, like #12.
usage-assign = Name the assignee: me, @username, an id, or none.
usage-tag = Give one tag, like /{ $command } billing.
usage-priority = Write /priority and low, normal or high.
usage-note = Write /note and the text. The customer does not see it.
assign-anonymous = You are writing anonymously. Name the assignee, or tap Take on the card.
assign-unknown = I do not know { $name }. They must write to me or in the staff chat first.
standing-open = Open: waiting for staff.
standing-waiting = Waiting for the customer.
standing-sla-running = SLA: first reply due by { $time }.
standing-sla-breached = SLA: first reply overdue since { $time }.
standing-sla-met = SLA: met.
standing-sla-missed = SLA: missed.

## Bans

bad-duration = Write a duration such as 30m, 12h, 7d, 2w or 1d12h, up to 3650 days.
block-ask = Ban { $name } (#{ $ticket }) from the whole bot?
block-yes = Yes, ban
block-no = Cancel
block-cancelled = The ban is cancelled.
block-done = { $name } is banned. /unblock #{ $ticket } lifts it.
block-done-until = { $name } is banned until { $time }. /unblock #{ $ticket } lifts it.
block-lifted = { $name } can write again.

## History

history-title = History of #{ $ticket }: { $first }–{ $last } of { $total }
history-empty = There is nothing more in this history.
history-older = ‹ Older
history-newer = Newer ›
history-customer = 👤 { $name }
history-staff = 💬 Reply · { $name }
history-note = 📝 Internal note · { $name }
history-event = ⚙️ { $name }
history-edited = edited
history-undelivered = not delivered
history-event-assigned = Assigned
history-event-unassigned = Unassigned
history-event-tagged = Tag added
history-event-untagged = Tag removed
history-event-priority = Priority
history-event-closed = Closed
history-event-reopened = Reopened
history-event-rated = Rated
history-event-sla_breached = SLA breached

## Macros

usage-macro =
    /macro name — send it to the customer
    /macro save name text — save it
    /macro delete name — delete it
    Placeholders: { "{name} {first_name} {ticket} {subject} {project} {agent}" }
macros-none = There are no macros yet.
macros-saved = Macro “{ $macro }” is saved in project “{ $project }”.
macros-deleted = Macro “{ $macro }” is deleted from project “{ $project }”.

## Projects

usage-project =
    /project create slug [template] [name]
    /project chat slug — make this group its staff chat (add “off” to undo)
    /project archive slug
    /project restore slug
    Templates: { $templates }
projects-saved = The project is saved.
projects-archived = Archived: it takes no new tickets.
projects-chat = Staff chat: { $chat }

## The inbox and bulk actions

usage-inbox = Write /inbox alone, or with a view: { $views }.
inbox-title = Inbox · { $view }
inbox-view-mine = Mine
inbox-view-unassigned = Unassigned
inbox-view-overdue = Overdue
inbox-view-high = High
inbox-view-all = All
inbox-empty = No tickets here.
inbox-back = ‹ Previous
inbox-next = Next ›
inbox-page = Select page
inbox-clear = Clear selection
inbox-selected = Selected: { $tickets }
inbox-select-first = Select some tickets first.
inbox-expired = This list has expired. Send /inbox again.
inbox-not-yours = This list is someone else's. Send /inbox for your own.
usage-bulk = Write /bulk, an action, the tickets, and a value or JSON if it needs one, like /bulk tag 1,4,7-9 billing. The actions are: { $choices }.
bulk-done = Done: { $done } of { $total }.
bulk-too-many = One bulk action takes up to { $max } tickets. Do them in parts.
bulk-bad-json = That is not valid JSON. Put names and text in straight double quotes.
bulk-no-value = This action takes no bare value. Join the tickets with commas, and give any parameters as JSON.
bulk-commas = Join the tickets with commas, like 1,2,3. If that number is the value, give it as JSON.

## Whom a message is for

unsure-command = ⚠️ Not sent to the customer yet, because it looks like a command. For a note, start with /note.
unsure-other-ticket = ⚠️ Not sent yet: it is written in one ticket and answers a message of another. Whom is it for?
unsure-among-staff = ⚠️ Not sent to the customer yet, because it answers a colleague or something that only staff see.
unsure-forwarded = ⚠️ Not sent to the customer yet, because it is someone else's message.
unsure-unknown = ⚠️ Not sent to any customer: the message that it answers belongs to no ticket that I know. Answer a ticket's card instead; /status #number shows one.
unsure-send = Send to { $name } (#{ $ticket })
unsure-note = Keep as a note
unsure-drop = Leave it here
unsure-dropped = Left in this chat: no customer gets it.
unsure-settled = That has been decided already, or its ticket is gone.
unsure-not-yours = Only its author can decide this.
not-sent-old-chat = ⚠️ Not passed on: this is no longer a staff chat. Answer the ticket in the present one.
not-sent-banned = ⚠️ Not passed on, because you are banned from the bot.
edit-changes-nothing = This edit changes nothing, because the message is neither a reply nor a note. Send a new one.
edit-of-undelivered = ⚠️ The customer never got this reply, so they do not see the edit. Send it again.
staff-banned = ⚠️ This customer is banned, so they cannot answer. /unblock lifts the ban.
did-reply-banned = The reply to #{ $ticket } is on its way, but the customer is banned and cannot answer.
card-banned = ⛔ The customer is banned
