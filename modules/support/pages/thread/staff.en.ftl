history = Messages
mode = What to write
mode-reply = Reply
mode-note = Internal note
reply-label = Reply to the customer
note-label = Note for staff
reply-placeholder = Reply to { $name }. Type / for a macro
note-placeholder = Only staff see this. Type @ to mention a colleague
write-reply = Write a reply
write-note = Write an internal note
send-reply = Send
send-note = Add note
send-and-close = Send and close
make-note = Make it a note
send-anyway = Send to the customer
reply-stays-closed = This ticket stays closed: the customer's answer will go to #{ $other }.
reply-reopens = A reply reopens this ticket.
merged = This ticket was merged into #{ $into }. Write there.
channel-no-files = { $channel } takes no files. Remove them, and send a link instead.
file-over-channel = { $channel } takes files of up to { $max }. Remove { $name }, and send a smaller file or a link.
no-files-in-notes = A note cannot hold files. Switch to Reply to send them to the customer.
stopped = Not sent yet: there are new messages since you began writing. Read them, then send again.
viewing = { $names } { $count ->
    [one] is
   *[other] are
} also viewing this ticket
typing = { $names } { $count ->
    [one] is
   *[other] are
} typing…
formatting = Formatting
format-bold = Bold
format-italic = Italic
format-underline = Underline
format-strikethrough = Strikethrough
format-code = Code
format-link = Link
format-quote = Quotation
link-words = link
preview = It will look like this
suggestions = Suggestions
insert-macro = Insert a macro
no-macros = There are no macros for this project yet.
macro-runs = On sending: { $actions }
drop-macro = Do not run these actions
away = Away
quoting = In answer to { $author }
drop-quote = Remove the quote
quote = Quote
edit-reply = Edit the reply
edit-hint = The message changes in the customer's chat too.
take-back = Take back
take-back-question = Delete this reply from the customer's chat? They may have read it already. Staff will still see it here.
step = { $action ->
    [tag] add the tag “{ $value }”
    [untag] remove the tag “{ $value }”
    [assign] assign to { $value }
    [unassign] unassign
    [set_priority] set the priority to { $value }
    [close] close the ticket
    [reopen] reopen the ticket
    [add_internal_note] add a note
    [reply] send one more reply
    [snooze] snooze the ticket
    [move] move to another project
    [set_subject] change the subject to “{ $value }”
   *[other] { $label }
}
