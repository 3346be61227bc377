business-connected = ✅ Your account is connected. Whoever writes to it in the chats that you chose gets a ticket, and staff answer as you. Staff can read those chats, so leave your personal ones out in Telegram's settings.
business-cannot-reply = ⚠️ Staff cannot answer yet. In the same settings, let the bot reply to messages.
business-cannot-delete = To let staff take a reply back, also let the bot delete sent messages.
business-disconnected = Your account is disconnected. Staff can no longer read or answer its chats.
business-refused = Only this bot's owner or an admin can connect an account to it, so none of your chats are read or stored. Remove the bot in Telegram's settings, or connect it again once you are an admin.
business-too-late = Telegram lets a bot write as a business account for only 24 hours after the customer's last message. The account's holder can still write from their own Telegram.
business-gone = the business account is no longer connected, or its holder is no longer an admin. Ask them to connect the bot again.
business-no-right = the bot lacks the right to { $doing ->
        [delete] delete messages
       *[other] reply
    } in this chat of the business account, or is paused there. Its holder can change that in Telegram's settings.
business-deleted = { $count ->
        [one] 🗑 This message was deleted in the chat with the business account. The history keeps it.
       *[other] 🗑 { $count } messages, from this one on, were deleted in the chat with the business account. The history keeps them.
    }
staff-business-delete-failed = ⚠️ The customer still has this reply: { $reason }
history-event-deleted_in_chat = Messages deleted in the business chat
