title = Health
subtitle = Whether the bot is working, and what it could not do.
to-look-at = to look at
now = Right now
working = No known problems
since = Began { $when }. This clears by itself once it is fixed.
waiting = { $count ->
        [0] Nothing is waiting to be sent.
        [one] One chat or task has something waiting its turn.
        [100] A hundred or more chats and tasks have something waiting its turn.
       *[other] { $count } chats and tasks have something waiting its turn.
    }
failed = Failed
none-title = Nothing has failed
none-text = A message or task that the bot gives up on waits here to be retried or discarded.
kind-message = Message
kind-call = Outgoing request
kind-event = Automatic reaction
kind-job = Scheduled task
ticket = Ticket #{ $id }
cause-code = A module's own code failed. Show the details to whoever looks after the bot, and retry once it is fixed.
cause-token = Telegram did not accept the bot's token. Set the right one, then retry.
cause-chat = The bot could not reach the chat. Add it to the group again, or ask the person to start it, then retry.
cause-rights = The bot is not allowed to do this in that chat. Give it the right there, then retry.
cause-refused = Telegram refused it as it is, so a retry will probably fail too. The details have Telegram's words.
cause-network = The other side did not answer, however often the bot tried. A retry is likely to work.
cause-other = It failed every time that it was tried. The details say how.
details = Details
retry-one = Retry
retry-shown = Retry these { $count }
retried = Queued again. Whatever fails again comes back here.
discard-one = Discard
discard-question = Discard this for good? It will never be sent or run.
discarded = Discarded
