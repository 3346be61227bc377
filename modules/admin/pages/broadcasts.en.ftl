title = Broadcasts
subtitle = One announcement to everyone who uses the bot.
new = New broadcast
message = Message
length = Plain text, { $length } of { $max } characters.
blank = Write the message first.
too-long = Too long for Telegram. Shorten it by { $over }.
one-at-a-time = A broadcast is being sent. The next can start when it ends.
preview = Preview
question = It goes to every user, except those who are banned, opted out or cannot be written to. A sent message cannot be taken back.
send = Send to everyone
started = Broadcast started
history = History
empty-title = Nothing has been broadcast yet
draft = Draft
sending = Sending
done = Finished
cancelled = Stopped
paused = Paused
pause = Pause
resume = Resume
stop = Stop
stop-question = Stop this broadcast? Those who have the message keep it, and it cannot be resumed.
copied-message = A message copied from a chat
counts = Sent: { $sent } · Failed: { $failed } · Skipped: { $skipped }
waiting = In the queue: { $count }
audience = Will reach { $count } of { $users } { $users ->
        [one] user
       *[other] users
    }
audience-about = Will reach about { $count } of { $users } users
test = Send me a test
tested = Sent to you alone. Look in Telegram.
