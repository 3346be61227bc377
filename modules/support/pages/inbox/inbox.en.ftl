## Queues

inbox = Inbox
queues = Queues
show-queue = Show: { $name }
queue-needs_reply = Needs reply
queue-needs_reply-text = Customers waiting for you, longest first.
queue-mine = Mine
queue-mine-text = Assigned to you, and not closed or snoozed.
queue-mentions = Mentions
queue-mentions-text = A colleague named you in a note.
queue-unassigned = Unassigned
queue-unassigned-text = Nobody has taken these yet.
queue-overdue = Overdue
queue-overdue-text = The time promised for a reply has passed.
queue-high = High priority
queue-high-text = Marked high by a person, project or rule.
queue-snoozed = Snoozed
queue-snoozed-text = Put aside until a time, or until the customer writes.
queue-all = All open
queue-all-text = Everything not closed, latest activity first.
queue-closed = Closed
queue-closed-text = Finished, latest activity first.
queue-total = All tickets
queue-total-text = Open and closed, latest activity first.
found = Search results
found-text = From every ticket, closed ones too.
saved-views = Your views
save-view = Save this view
view-name = Name
view-name-hint = Only you see it. It replaces a view of the same name.
delete-view = Delete the view “{ $name }”
view-deleted = The view is deleted

## The list

tickets = Tickets
search-tickets = Search all tickets
add-filter = Add a filter
filter-by = Filter by
filter-tag = Tag
filter-channel = Channel
filter-project = Project
filter-priority = Priority
filter-assignee_id = Assignee
filter-user_id = Customer
remove-filter = Remove the filter “{ $filter }”
export = Export CSV
queue-empty = All clear
queue-empty-text = New tickets appear here by themselves.
no-matches = No tickets match
no-matches-text = Try other words, or fewer filters.
clear-filters = Clear the filters
pick-ticket = Pick a ticket
pick-ticket-text = J and K move along the list, Enter opens, and ? shows every shortcut.
unread = Unread
waited = waiting { $time }
overdue = Overdue
high = High
from-staff = Reply:
from-rule = Auto-reply:
from-note = Note:
is-open = Needs reply
is-waiting = Customer's turn
is-closed = Closed
is-merged = Merged
is-snoozed = Snoozed until { $until }
next-ticket = Next ticket
previous-ticket = Previous ticket
open-ticket = Open the ticket
back-to-list = Back to the list
select = Select or deselect
select-all = Select all
select-ticket = Select #{ $id }
selected = { $count } selected
clear-selection = Clear the selection
bulk-actions = Selected tickets
bulk-failed = Could not change { $count } { $count ->
        [one] ticket
       *[other] tickets
    }
bulk-reply-warning = The customer of every selected ticket will get this message.
apply-to = Apply to { $count } { $count ->
        [one] ticket
       *[other] tickets
    }
done-for = Done for { $count } { $count ->
        [one] ticket
       *[other] tickets
    }

## Actions

actions = Actions
ticket-actions = More actions
other-actions = Other actions…
close-ticket = Close ticket
close-with-reason = Close with a reason…
reason = Reason
reopen = Reopen
take = Assign to me
assign = Assign to…
nobody = Nobody
tag = Add or remove a tag…
remove-tag = Remove the tag { $tag }
tag-rule = A tag has up to 32 letters, digits, _ and -.
set-priority = Set the priority…
priority-low = Low
priority-normal = Normal
priority-high = High
snooze = Snooze…
snooze-hour = For an hour
snooze-hours = For three hours
snooze-tomorrow = Until tomorrow ({ $at })
snooze-week = Until Monday ({ $at })
snooze-other = Until another time…
snooze-until = Until
snooze-hint = It comes back sooner if the customer writes.
wake = End the snooze
move = Move to a project…
merge = Merge into another ticket…
merge-into = Merge #{ $id } into… (cannot be undone)
nothing-to-merge = This customer has no other ticket to merge into.
rename = Change the subject…
subject = Subject
subject-hint = The customer sees it too.
mark-unread = Mark as unread
text = Text
undo = Undo
undone = Undone. Nothing was sent.
undo-too-late = Too late to undo: it has gone already.
closed-one = #{ $id } closed
closed-many = Closed { $count } { $count ->
        [one] ticket
       *[other] tickets
    }
not-closed = #{ $id } was not closed. { $reason }
not-sent = Your reply to #{ $id } was not sent. { $reason }
wrote-again = The customer has just written again.

## The ticket and its customer

details = Customer and details
back-to-conversation = Back to the conversation
continues-in = This ticket was merged. It continues in #{ $id }.
ticket = Ticket
project = Project
first-reply = First reply
next-reply = Next reply
sla-running = Due { $when }
sla-warned = Due { $when }
sla-breached = Overdue
sla-met = Was in time
sla-missed = Was late
opened = Opened
rating = Rating
merged-from = Merged in
other-tickets = Other tickets
first-ticket = This is their only ticket.
unreachable = The bot cannot write to them: they have blocked it, or never started it.
ban = Ban…
unban = Lift the ban
ban-customer = Ban the customer…
unban-customer = Lift the customer's ban
ban-name = Ban { $name }
ban-for = { $days ->
        [0] For good
        [1] For a day
       *[other] For { $days } days
    }
banned-name = { $name } is banned
unbanned-name = { $name } can write again
banned-until = Banned until { $until }
fields = Customer fields
add-field = Add a customer field
edit-field = Edit the field
edit-named = Edit “{ $name }”
field-name = Name
field-name-rule = Start with a letter, then use letters, digits, spaces and -.
field-value = Value
field-value-hint = Leave it empty to remove the field.
yes = Yes
no = No
notes = Customer notes
add-note = Add a note on the customer
note-hint = Staff see it beside all of this customer's tickets. The customer never does.
delete-note = Delete the note
delete-note-question = This note will be gone for everyone.
new-ticket = New ticket
write-to = New ticket for { $name }
find-person = Find a person
find-person-hint = A name or @username. They must have started the bot.
nobody-found = Nobody by that name has used the bot.
recipient = To
subject-optional = Subject (optional)
message = Message
send = Send
went-to-open = They had an open ticket, so the message went to #{ $id }.
