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
note = Internal note
note-label = Internal note · only staff see it
delivery-pending = Sending…
delivery-delivered = Delivered
delivery-failed = Not delivered
download = Download { $name }
too-large = Too large to show here. Open it in Telegram.
message = Message
write = Write a message…
send = Send
add-note = Add note
attach = Attach a file
remove-file = Remove the file
not-sent = Not sent. { $reason }
file-over-limit = Files can be up to { $max } MB here. Send this one in Telegram.
text-over-limit = The text is too long: { $length } of { $max } characters. Send it in parts.
priority-low = low
priority-normal = normal
priority-high = high
event = { $name ->
    [assigned] Assigned
    [unassigned] Unassigned
    [tagged] Tag added
    [untagged] Tag removed
    [priority] Priority
    [closed] Closed
    [reopened] Reopened
    [snoozed] Snoozed until
    [woke] Snooze ended
    [moved] Moved to
    [subject] Subject
    [merged_into] Merged into
    [merged_from] Continues the history of
    [taken_back] Reply taken back, entry
    [reply_edited] Reply edited, entry
    [rated] Rated
    [next_sla_breached] Next reply overdue
    [sla_breached] SLA breached
   *[other] { $name }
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
