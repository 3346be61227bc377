## For customers

button-reply = Reply
typing-unseen = Messages typed here are not seen. Press Reply, or use /support.
form-title = Write to support
form-reply = Reply to ticket #{ $ticket }
form-message = Your message
form-file = A file, if you need one
form-empty = Nothing was sent: write a message or attach a file.
unknown-interaction = This command or button no longer works. Use /support.
received = Support has your message (ticket #{ $ticket }). The answer will come as a direct message, so keep those open.
stored-waiting = Saved, but not passed on to support yet. There is no need to send it again.
not-stored = That could not be saved, so support has not got it. Please try again in a minute.
file-too-large = The file { $name } was not passed on: it is over { $max } MB. Send a smaller one, or a link.
file-lost = The file { $name } was not passed on: it could not be fetched from Discord. Please send it again.
file-missing-note = [The attached file { $name } did not come through.]

## For staff

reason-closed = the customer's direct messages on Discord are closed, or they have blocked the bot
reason-no-server = the customer no longer shares a Discord server with the bot
reason-refused = Discord refused it: { $message } ({ $code })
reason-busy = Discord asks the bot to wait
reason-unreachable = Discord does not answer
reason-token = Discord rejects the bot's token
reason-edit-too-long = the new text does not fit in the Discord message, so send it as a new reply
incident-token = Discord rejects DISCORD_BOT_TOKEN, so answers to Discord customers are waiting. Reset the token under Bot at discord.com/developers/applications, set the variable and restart.
