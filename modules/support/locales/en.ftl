## To the customer

customer-opened = Thanks, we have your message (ticket #{ $ticket }). The answer will come here.
customer-away = We are away until { $opens } ({ $zone }) and will answer then.
customer-closed = Ticket #{ $ticket } is closed. Write any time to open a new one.
customer-rate = How did we do?
customer-reopened = Ticket #{ $ticket } is open again.
flood = We take up to { $max } messages a minute. This one and any after it were not delivered: send them again in { $seconds } s.
contact-button = Share my phone number
contact-ask = Would you share your phone number? It helps us reach you.
contact-required = Please share your phone number with the button below. Your message is kept, and goes to us as soon as you do.
contact-full = This message was not kept. Please share your phone number with the button below, then send it again.
contact-not-own = That is someone else's contact. Please share your own with the button below.
contact-thanks = Thank you, we have your number.

## In the staff chat

staff-note = 📝 Internal note · { $name }
staff-reply = 💬 Reply · { $name }
staff-sla-warned = ⏰ Ticket #{ $ticket } needs its first reply soon.
staff-sla-breached = 🚨 Ticket #{ $ticket } is overdue for its first reply.
remark-forwarded = ↪️ Forwarded from { $from }
remark-answers = ↩️ In reply to { $from }: { $text }
remark-edited = ✏️ Edited. The message now reads:
remark-live = 📍 A live location. This is where it began; it is not followed.
staff-blocked = ⚠️ Not delivered: the customer has deleted their account or blocked the bot.
staff-undelivered = ⚠️ Not delivered: { $reason }
staff-uncertain = ⚠️ Telegram did not answer, so this may not have been delivered.
staff-edit-failed = ⚠️ The customer does not see this edit: { $reason }
staff-withdrawn = ⚠️ Not sent to the customer, because it now looks like a command.
staff-edit-withheld = ⚠️ The customer does not see this edit, because it looks like a command.
staff-album-incomplete = ⚠️ Telegram left out part of this album. /history lists all of it.
owner-locked-out = I cannot write in the staff chat ({ $reason }), so customers' messages wait. Add me back and let me write, or send /start in another group.
owner-closed-topic = Ticket #{ $ticket } waits for a closed topic of the staff chat. Make me an admin there with the right “Manage topics”, or reopen the ticket's topic (General, if it has none).
anonymous-staff = Staff
origin-bot = Desk
origin-api = API
origin-rule = Rule
origin-bulk = Bulk action
nobody = nobody
project-general = General
priority-low = low
priority-normal = normal
priority-high = high

## The ticket's card

card-active = 🟢 Active
card-overdue = 🚨 Overdue
card-closed = ✅ Closed
card-channel = Channel
card-project = Project
card-priority = Priority
card-assignee = Assignee
card-tags = Tags
card-rating = Rating
button-take = Take
button-high = High priority
button-normal = Normal priority
button-close = Close
button-reopen = Reopen
button-ban = Ban

## Actions

action-assign = Assign
action-tag = Add a tag
action-untag = Remove a tag
action-set_priority = Set the priority
action-close = Close
action-reopen = Reopen
action-add_internal_note = Add an internal note
action-reply = Reply
did-assign = #{ $ticket } is assigned to { $assignee }.
did-unassign = #{ $ticket } is unassigned.
did-tag = #{ $ticket } is tagged.
did-untag = The tag is removed from #{ $ticket }.
did-set_priority = #{ $ticket } has { $priority } priority.
did-close = #{ $ticket } is closed.
did-reopen = #{ $ticket } is reopened.
did-add_internal_note = The note is added to #{ $ticket }.
did-reply = The reply to #{ $ticket } is on its way.
did-other = Done.
refused-unread = The action was refused. A key with tickets:read is told why.
unchanged = #{ $ticket } was already so.

## Refusals

bad-input = That does not fit. { $problem }
no-ticket = There is no ticket #{ $ticket }.
no-project = There is no open project “{ $project }”.
no-macro = There is no macro “{ $macro }”. /macro lists them.
no-action = There is no action “{ $action }”. The actions are: { $choices }.
no-assignee = I do not know user { $id }, or they are banned. They must write to me or in the staff chat first.
already-closed = #{ $ticket } is closed already.
not-closed = #{ $ticket } is not closed.
other-ticket-open = The customer has another open ticket in this project, #{ $ticket }. Close that first.
too-many-tags = A ticket can have { $max } tags. Remove one first.
too-many-projects = There can be { $max } projects. Delete one first.
too-many-macros = A project can have { $max } macros. Delete one first.
project-exists = There is a project “{ $project }” already. Choose another slug.
project-in-use = “{ $project }” has open tickets. Close them first, or archive it instead.
general-stays = The General project takes the tickets that name no other, so it cannot be archived or deleted.
phone-first = Please share your phone number first: send /start to the bot, then send this again.
ticket-closed = Ticket #{ $ticket } is closed. Open a new one to write to us.
no-attachment = That message has no file.
upload-expired = The upload took too long. Send the file again.
rating-off = Ratings are switched off, so this one was not saved.
cannot-rate = A ticket can be rated from 1 to 5 once it is closed.
already-rated = You have rated this ticket already.

## The templates' macros

macro-hello = Hello { "{first_name}" }, thanks for writing. I am looking into it now.
macro-details = Could you tell us a little more? A screenshot helps too.
macro-solved = This should be solved now. Write to us if anything is still wrong.
macro-thanks = Thank you, { "{first_name}" }. We read every message, and yours has reached the team.
macro-passed = I have passed this to the right person, who will get back to you here.
macro-receipt = Could you send the receipt or the order number? Please never send a full card number.
macro-refund = Your refund has been issued. Banks usually take a few working days to show it.
macro-steps = Could you list the steps that lead to this, with your device and app version?
macro-fixed = We have released a fix. Please update and tell us whether it works for you.
macro-priority = { "{first_name}" }, ticket #{ "{ticket}" } has top priority, and I will keep you posted.
macro-rules = Thanks for the report. The moderators will check it against the community's rules.
misfit-use-up-to-32-of = Please use up to 32 of a-z, 0-9, _ and -, starting with a letter or digit.
misfit-use-up-to-32-letters = Please use up to 32 letters, digits, _ and -, without spaces.
misfit-use-a-code-such-as = Please use a code such as en or pt-br.
