## A customer's commands

welcome = Hello! Write your question here and we will answer in this chat. /tickets shows your tickets, and /help what else I can do.
writing-to-project = You are writing to “{ $project }”.
link-is-stale = That link leads to “{ $project }”, which is not an open project. You can still write to us here.
contact-first = Before you write, please share your phone number with the button below.
open-app = Open App
app-or-chat = App does not open? Write here, or use /tickets and /close.
own-tickets = Your tickets
own-none = You have no tickets here.
own-open = waiting for us
own-waiting = answered
own-closed = closed
own-newest = « Newest
own-older = Older ›
own-back = ‹ Back
own-projects = Choose a project
own-which-project = Which project is your next message for?
next-opens-ticket = Your next message opens a ticket in “{ $project }”.
next-goes-to-ticket = Your next message goes to #{ $ticket }.
own-none-open = You have no open ticket.
own-close-which = Which ticket should I close?
own-rated = Thank you for your rating: { $stars }

## Set-up

setup-chat-id = Chat id:
setup-forum = This is a forum: each ticket gets a topic.
setup-plain = This is a plain group: staff answer by replying to a ticket's messages.
setup-rights-ok = ✅ I have all the rights that I need.
setup-absent = The bot is not in the group.
setup-absent-fix = Add the bot to the group, or send /start in another one and press the button.
setup-not-admin = The bot is not an admin, so it sees no reactions.
setup-not-admin-fix = Make it an admin of the group.
setup-no-topics = The bot cannot make topics.
setup-no-topics-fix = Give it the admin right “Manage topics”.
setup-privacy = Privacy mode hides all but commands and replies from the bot.
setup-privacy-fix = Make it an admin, or turn off /setprivacy in @BotFather and add it again.
setup-offer = The bot's owner can make this the staff chat. Everyone here will then read and answer tickets.
setup-button = Make this the staff chat
setup-in-use = This is a staff chat: tickets arrive here.
setup-no-owner = To make this the staff chat, set SUPPORT_CHAT_ID={ $id } and restart the bot. With OWNER_ID set, a button does it.
setup-none = There is no staff chat, so customers' messages wait.
setup-none-fix = Add the bot to a group and send /start there, or set SUPPORT_CHAT_ID.
setup-first-run = You own this bot, and it has no staff chat yet, so customers' messages wait. Make a group for your team, add me, send /start there and press “Make this the staff chat”.
setup-about = Staff chat { $id }: { $text }

## Personal data

activity-tickets = Tickets
activity-open = Open tickets
erased-notice = 🗑 Ticket #{ $ticket } was erased with its customer's data. Replies to it reach nobody.

## What became of a message

own-banned = You are blocked here, so your messages and edits do not reach us.
own-not-passed-on = Until then your messages do not reach us: please send them again afterwards.
own-edit-lost = This edit did not reach our team. If it is for them, please send it as a new message.
own-is-closed = Ticket #{ $ticket } is closed.
own-rejoin = Write here within { $hours } h to reopen it. A later message opens a new one.
next-reopens-ticket = Your next message reopens #{ $ticket }.
staff-flood = ⚠️ The customer of #{ $ticket } is over the limit of messages a minute. The rest are not copied here: read them with /history or in the console.
