greeting = Hello, { $name }
welcome = Welcome to { $brand } support.
help-title = How can we help?
new-ticket = New ticket
new-subtitle = Tell us what happened, and we will reply here.
recent = Recent tickets
see-all = See all
tickets = Your tickets
ticket = Ticket
filter = Status
filter-total = All
filter-open = Open
filter-waiting = Answered
filter-closed = Closed
status-open = Open
status-waiting = Answered
status-closed = Closed
none-title = No tickets yet
none-text = Your questions and our answers will be kept here.
none-match = No tickets with this status
ask = Ask a question
project = What is it about?
message = Message
message-placeholder = Describe your question or problem
message-hint = If you have an open ticket on this topic, your message joins it.
unread = { $count ->
    [one] { $count } unread reply
   *[other] { $count } unread replies
}
send = Send
close-ticket = Close ticket
close-question = Is everything sorted out? The app cannot write in a closed ticket, but you can always open a new one.
rate = This ticket is closed. How did we do?
rated = Thank you! You rated us { $rating } out of 5.
rating = Rating
stars = { $stars ->
    [one] { $stars } star
   *[other] { $stars } stars
}
