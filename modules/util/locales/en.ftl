info =
    chat id: { $chat }
    thread id: { $thread }
    sender id: { $sender }
no-id = n/a
