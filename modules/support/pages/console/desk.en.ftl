## Shared

ticket = Ticket
tickets = Tickets
ticket-count = { $count } { $count ->
        [one] ticket
       *[other] tickets
    }
project = Project
agent = Agent
assignee = Assignee
nobody = Nobody
status = Status
status-open = Open
status-waiting = Waiting
status-closed = Closed
priority-low = Low
priority-normal = Normal
priority-high = High
sla = SLA
sla-running = Due { $when }
sla-warned = Due { $when }
sla-breached = Overdue
sla-met = Met
sla-missed = Missed
rating = Rating
macros = Macros

## Overview

overview = Overview
period = Period
days = { $count } { $count ->
        [one] day
       *[other] days
    }
new-tickets = New tickets
closed-count = { $count } closed
first_response = First response
resolution = Resolution
p90-note = 90% within { $time }
sla-compliance = Answered in time
missed-count = { $count } missed
rating-count = { $count } { $count ->
        [one] rating
       *[other] ratings
    }
volume = Volume
opened = Opened
response-time = First response time
median = Median
p90 = 90th percentile
ratings = Ratings
no-figures = Nothing in this period
by-project = By project
by-agent = By agent
replies = Replies
response = Response
right-now = Right now
outbox = Outbox
outbox-healthy = Healthy
outbox-failing = Needs attention
outbox-waiting = Queues with something to send
outbox-failed = Failed deliveries
outbox-remedy = Run “{ $command }” to see what failed and why.

## Inbox

inbox = Inbox
view-all = Active
view-mine = Mine
view-unassigned = Unassigned
view-overdue = Overdue
view-high = High priority
view-closed = Closed
view-total = All
filter-view = View
filter-search = Search
filter-project = Project
filter-priority = Priority
filter-assignee_id = Assignee
filter-tag = Tag
search-hint = Search by number, subject or name
any-project = All projects
any-priority = Any priority
any-assignee_id = Any assignee
updated = Updated
export = Export CSV
inbox-empty = No tickets here
inbox-empty-text = New ones appear without a reload.
no-matches = No tickets match
no-matches-text = Try other words, or another view.
clear-filters = Show all tickets
select = Select
select-all = Select all
select-ticket = Select #{ $id }
selected = { $count } selected
clear-selection = Clear the selection
take = Assign to me
more-actions = More actions…
bulk-actions = Bulk actions
bulk-title = Change { $count } { $count ->
        [one] ticket
       *[other] tickets
    }
bulk-done = Done for { $count } { $count ->
        [one] ticket
       *[other] tickets
    }
bulk-failed = Could not change { $count } { $count ->
        [one] ticket
       *[other] tickets
    }
bulk-reply-warning = The customer of every selected ticket will get this message.
action = Action
apply = Apply
param-tag = Tag
param-text = Text
param-priority = Priority
param-reason = Reason
shortcuts = Keyboard shortcuts
key-next = Next ticket
key-previous = Previous ticket
key-open = Open the ticket
key-select = Select or deselect
key-priority = Set the priority

## Ticket

customer = Customer
details = Details
created = Opened
add-tag = Add a tag
add-tag-hint = Type, then press Enter
remove-tag = Remove the tag { $tag }
close-ticket = Close ticket
close-hint = Optional. The customer is told that the ticket is closed.
reopen = Reopen
mode = What to write
mode-reply = Reply
mode-note = Internal note
reply-label = Reply to the customer
note-label = Note for staff
make-note = Make it a note
send-anyway = Send to the customer
note-warning = Only staff see this. It is never sent to the customer.
reply-stays-closed = This ticket stays closed: the customer's answer will go to #{ $other }.
reply-reopens = A reply reopens this ticket.
insert-macro = Insert a macro…

## Projects

projects = Projects
projects-text = Each has its own priority, tags, SLA and macros.
new-project = New project
edit-project = Edit project
delete-project = Delete “{ $name }” and its macros? Its closed tickets stay.
archive = Archive
archived = Archived
restore = Restore
sla-off = Off
sla-default = The desk's default
template = Template
template-none = Blank
template-none-text = Set everything yourself
template-support = Support
template-feedback = Feedback
template-contact = Contact
template-billing = Billing
template-bugs = Bug reports
template-vip = VIP
template-community = Community
field-name = Name
field-slug = Short name
field-description = Description
field-priority = Priority
field-tags = Tags
field-sla_minutes = First reply within, minutes
field-sla_warn_minutes = Warn after, minutes
field-staff_chat_id = Staff chat ID
slug-hint = Up to 32 of a-z, 0-9, _ and -. It cannot be changed later.
tags-hint = Put on every new ticket. Separate them with commas.
sla-hint = Empty for the default, 0 for no SLA.
chat-hint = Such as -1001234567890. Empty for the desk's own staff chat.
new-macro = New macro
edit-named = Edit { $name }
delete-macro = Delete the macro “{ $name }”?
macro-shared = Shared
macro-name-hint = Up to 32 of a-z, 0-9, _ and -. It replaces a macro of the same name.
macros-general = These macros serve every project.
no-macros = No macros yet
no-macros-text = A macro is a saved reply that staff can insert.
placeholders = Filled in from the ticket: { $names }
