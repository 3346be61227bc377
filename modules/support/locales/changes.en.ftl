action-move = Move to another project
action-set_subject = Set the subject
action-merge = Merge into another ticket
action-take_back = Take back a reply
action-edit_reply = Edit a reply
action-macro = Run a macro
did-move = #{ $ticket } is moved.
did-set_subject = #{ $ticket } has its new subject.
did-merge = #{ $ticket } is merged.
did-take_back = The reply to #{ $ticket } is being taken back.
did-edit_reply = The reply to #{ $ticket } is being changed.

history-event-moved = Moved to
history-event-subject = Subject
history-event-merged_into = Merged into
history-event-merged_from = Continues the history of
history-event-taken_back = Reply taken back, entry
history-event-reply_edited = Reply edited, entry
history-taken-back = a reply that was taken back

staff-said = { $reason }
staff-delete-failed = ⚠️ The customer still has this reply in Telegram, which lets a bot delete a message for 48 hours and only while it is not blocked. Send a correction. ({ $reason })
moved-away = ➡️ { $name } moved #{ $ticket } to “{ $to }”. It goes on in that project's staff chat.
moved-here =
    ➡️ { $name } moved this here from “{ $from }”. /history #{ $ticket } shows what came before.
    Last message: { $preview }
replied-elsewhere = 💬 { $name } replied from the ticket's former chat:
card-merged = 🔀 Merged into #{ $into }
merged-away = 🔀 { $name } merged #{ $ticket } into #{ $into }. Write there from now on.
merged-here =
    🔀 { $name } merged #{ $ticket } “{ $subject }” into this ticket. /history #{ $ticket } shows its messages.
    Last message: { $preview }
merged-edited = ✏️ The customer edited a message of #{ $ticket }, which was merged into this ticket. It now reads:
taken-back-by = ↩️ { $name } took this reply back.
taken-back-not-found = ⚠️ I cannot find this reply in the customer's chat, so they may still have it. Send a correction.
reworded-by = ✏️ { $name } changed this reply. It now reads:

usage-move = Name the project: /move billing. The projects are: { $choices }.
usage-subject = Give the new subject: /subject Refund for order 1042
usage-merge = In a ticket's topic, /merge #12 merges it into #12. Elsewhere name both: /merge #15 #12
usage-editreply = Give the new words: /editreply It ships on Monday. Send it in answer to a reply, or it changes the last one.
which-reply = I cannot tell which reply you mean. Send the command in answer to it.
move-clash = The customer has an open ticket in that project, #{ $other }. Close it first, or merge the two: /merge #{ $ticket } #{ $other }
merge-itself = A ticket cannot be merged into itself. Name the other one.
merge-other-customer = #{ $ticket } and #{ $into } are different customers' tickets. Only one customer's can be merged.
merge-too-many = A ticket can take in { $max } others. Close this one instead.
was-merged = #{ $ticket } was merged into #{ $into }. Use that ticket.
not-a-reply = Entry { $seq } of #{ $ticket } is not a reply to the customer. Choose one that is.
already-taken-back = That reply has been taken back already.
edit-undelivered = That reply never reached the customer. Send a new one.
edit-no-words = That reply has no words to change. Take it back and send another.
edit-into-note = A reply cannot be edited into a note. Take it back instead.
macro-step-failed = Nothing was done, because the step “{ $action }” failed: { $reason }
macro-in-macro = A macro cannot run a macro. List that one's actions instead.
macro-empty = A macro needs a text or an action. Add one, or delete the macro.
usage-macro-actions = /macro actions name tag billing; close — set what it also does (none clears that)
overtaken = Not sent: the customer or a colleague has written since. Read what is new, then send it again.
format-outside = Some formatting lies outside the text, or cuts a character in two. Count UTF-16 units of the trimmed text.
cannot-quote = Only a message from or to the customer in this ticket can be quoted. Remove the quote, and send it again.
