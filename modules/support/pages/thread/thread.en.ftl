conversation = Conversation
earlier = Show earlier messages
earlier-message = An earlier message
today = Today
you = You
customer = Customer
support = Support
by-rule = Automatic rule
edited = edited
forwarded = Forwarded from { $from }
spoiler = Show spoiler
note-label = Internal note · only staff see it
delivery-pending = Sending…
delivery-delivered = Delivered
delivery-failed = Not delivered
download = Download { $name }
too-large = Too large to show here. Open it in Telegram.
message = Message
write = Write a message…
send = Send
attach = Attach files
remove-file = Remove { $name }
not-sent = Not sent. { $reason }
file-over-limit = { $name } is over { $max } MB. Remove it, and send it in Telegram.
text-over-limit = The text is too long: { $length } of { $max } characters. Send it in parts.
priority-low = low
priority-normal = normal
priority-high = high
file-empty = { $name } is empty. Remove it to send the rest.
too-many-files = Up to { $max } files can go at once. Remove some, and send them next.
later = Show the messages in between
yesterday = Yesterday
news = New since you began writing
taken-back-label = Taken back · only staff see it now
a-rule = A rule
the-desk = The desk
event = { $name ->
    [assigned] { $who } assigned the ticket to { $value }
    [took] { $who } took the ticket
    [unassigned] { $who } left the ticket unassigned
    [tagged] { $who } added the tag “{ $value }”
    [untagged] { $who } removed the tag “{ $value }”
    [priority] { $who } set the priority to { $value }
    [closed] { $who } closed the ticket
    [closed_because] { $who } closed the ticket: { $value }
    [reopened] { $who } reopened the ticket
    [snoozed] { $who } snoozed the ticket until { $value }
    [woke] The ticket is back from snooze
    [moved] { $who } moved the ticket to { $value }
    [subject] { $who } changed the subject to “{ $value }”
    [merged_into] { $who } merged this ticket into { $value }
    [merged_from] { $who } merged { $value } into this ticket
    [deleted_in_chat] Messages deleted in the business chat: { $value }
    [taken_back] { $who } took back a reply
    [reply_edited] { $who } edited a reply
    [rated] The customer rated the help { $value } out of 5
    [next_sla_breached] The next reply is overdue
    [sla_breached] The first reply is overdue
   *[other] { $who } changed the ticket
}
kind = { $type ->
    [photo] Photo
    [animation] Animation
    [video] Video
    [video_note] Video message
    [audio] Audio
    [voice] Voice message
    [sticker] Sticker
    [document] File
    [location] Location
    [venue] Place
    [contact] Contact
    [live_photo] Live photo
    [checklist] Checklist
    [story] Story
    [poll] Poll
   *[other] Open in Telegram to see this message
}
