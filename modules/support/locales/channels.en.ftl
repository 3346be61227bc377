## To a customer on another channel

channel-welcome = Hello! Write your question here and we will answer in this chat.
channel-rate-by-number = Answer with a number from 1 (poor) to 5 (excellent).
channel-empty = That message is empty. Write something, or attach a file.
channel-empty-file = That file is empty, so it was not sent. Choose another.
channel-too-long = That message was not sent: it is longer than { $max } characters. Send it in parts, or as a file.
channel-upload-too-large = That file was not sent: it is larger than { $max } MB. Send a smaller one, or a link to it.

## To staff, about what a channel could not carry

channel-off = the customer came through “{ $channel }”, whose module is off. Add it to MODULES, then send this again.
channel-no-files = { $channel } takes no files. Send the words again, with a link to the file.
channel-file-too-large = the file is { $size } MB, and { $channel } takes up to { $max } MB. Send the words again, with a smaller file or a link.
channel-file-not-fetched = Telegram lets a bot fetch files of up to 20 MB. Send the words again, with a smaller file or a link.
channel-download-failed = Telegram did not hand over the file. Send it again.
channel-cannot-show = { $channel } cannot show this kind of message ({ $kind }). Send words or a file.
channel-cannot-delete = { $channel } cannot delete it.
channel-uncertain = the channel did not answer, so it may have arrived all the same.
channel-partly = only its beginning arrived. { $reason }
channel-words-only = ⚠️ { $channel } cannot show this kind of message ({ $kind }), so the customer got it as text.
channel-still-has = ⚠️ The customer still has this reply: { $reason } Send a correction.
channel-unreachable = ⚠️ The receipt did not reach the customer, and replies may not either: { $reason }
outreach-channel-off = User { $who } came through “{ $channel }”, whose module is off. Add it to MODULES first.

offers-intro = Meanwhile, this may help:
offer-solved = That solved it
offer-solved-by = Solved by “{ $name }”
offer-gone = That is no longer available.
