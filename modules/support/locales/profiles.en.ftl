## Writing first

usage-newticket = Write /newticket, a @username or an id, and the message. To choose a project: /newticket @kim project:billing Your invoice is ready.
outreach-started = Ticket #{ $ticket } is started with { $name }, and the message is on its way.
outreach-joined = { $name } has ticket #{ $ticket } open in that project, so the message goes there.
outreach-never-started = User { $who } has never started the bot, so it cannot write first. Ask them to open it and press Start.
outreach-blocked = User { $who } has blocked the bot. Ask them to unblock it and press Start.
outreach-banned = User { $who } is banned and could not answer. Lift the ban first.
outreach-restricted = User { $who } awaits approval and could not answer. Approve them first.
outreach-note = A ticket cannot start with a note. Write what the customer is to read.

## Notes and fields

usage-customer =
    In a ticket's topic, or with a @username, an id or #12 first:
    /customer shows what we know
    /customer note <text>, /customer unnote <number>
    /customer set <field> <value>, /customer unset <field>
customer-unknown = I do not know user { $who }. Check the name or id, or ask them to open the bot and press Start.
customer-tickets = Tickets: { $total }, open: { $open }
customer-did-note = The note is saved. The customer does not see it.
customer-did-unnote = The note is deleted.
customer-did-set = The field is saved. The customer does not see it.
customer-did-unset = The field is removed.
customer-no-note = This customer has no note { $note }. /customer lists them.
customer-too-many-fields = A customer can have { $max } fields. Remove one first.
customer-too-many-notes = A customer can have { $max } notes. Delete one first.
card-more = /customer shows { $count } more.
upload-quota = Your earlier files are still waiting to be delivered, and at most { $count } files or { $mib } MiB can wait. This one was not kept: send it again later.

## The operator's words

# The language that these files are in.
words-language = en
welcome-again = Write your question here, and we will answer in this chat.
usage-texts =
    /texts <name> shows a text and its placeholders
    /texts <name> <language> <words> rewords it, like /texts receipt en Got it, { "{first_name}" }!
    /texts reset <name> <language> puts it back
words-saved = “{ $name }” is reworded for { $language }.
words-reset = “{ $name }” is back as it was for { $language }.
words-unknown = There is no text “{ $name }”. The texts are: { $choices }.
words-placeholder = This text has no placeholder { $given }. It takes { $choices }.
words-languages = Texts can be reworded in { $max } languages. Reset those of one first.
words-label-welcome = Welcome
words-label-welcome_again = Answer to a repeated /start
words-label-project_chosen = A link chose a project
words-label-project_unknown = A link names no open project
words-label-receipt = Receipt for a new ticket
words-label-away = Outside office hours
words-label-closed = Ticket closed
words-label-reopened = Ticket reopened
words-label-rating_request = Request for a rating
words-label-rating_thanks = Thanks for a rating
words-label-phone_request = Request for an optional phone number
words-label-phone_first = Request for a required number, on /start
words-label-phone_required = A message waits for the number
words-label-phone_overdue = Too many messages wait for the number
words-label-phone_not_own = Someone else's contact
words-label-phone_button = Button that shares the number
words-label-phone_thanks = Thanks for the number
words-label-flood = Too many messages
words-label-banned = To someone banned
words-label-edit_lost = An edit did not arrive
