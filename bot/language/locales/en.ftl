went-wrong = Something went wrong on our side. Please try again later.
not-allowed = You are not allowed to do that.
awaiting-approval = An admin has to approve you first. Give them your id: { $id }
only-private = That works only in a private chat with me.
only-group = That works only in a group.
slow-down = Too fast. Try again in { $seconds } s.
help-protected = protected
help-empty = There are no commands for you here.

file-too-large = This file is too large to show: Telegram lets bots fetch up to 20 MB.
file-on-disk = The Bot API server keeps this file on its disk. Set TELEGRAM_FILES_DIR to the server's folder.
file-not-served = The Bot API server does not serve this file. If it is self-hosted, set TELEGRAM_FILES_DIR to its folder.
file-not-in-folder = This file is not in TELEGRAM_FILES_DIR. Check that this is the Bot API server's folder.
file-outside-folder = The Bot API server names a file outside TELEGRAM_FILES_DIR. Check that this is the server's folder.
file-unreadable = The bot may not read this file. Check its rights to TELEGRAM_FILES_DIR.
file-gone = Telegram no longer has this file.
needs-role = That needs the { $role } role or above.
not-a-user-id = A user's id is a positive whole number.
outranked = You can only change people whose role is below yours.
outside-not-staff = Staff need a Telegram account. Give the role to this person's account there.
join-needs-both = Only someone from outside Telegram can be joined, and only to a Telegram account that the bot has met.
join-already = This conversation is already joined to another Telegram account.
role-too-high = You can only give roles below your own.
ban-in-past = The ban must end in the future.
grant-in-past = The grant must end in the future.
unknown-feature = There is no feature “{ $feature }”. The features are: { $choices }.
feature-not-held = You can only grant or revoke a feature that you have yourself.
unknown-language = There is no language “{ $language }”. The languages are: { $choices }.
not-a-group-id = A group's id is a negative number, such as -1001234567890.
group-known = That group is already known. Find it in the list of groups.
unknown-group = I have no record of that group. Add me to it, or write something there.
unknown-module = “{ $module }” is not a module that can be switched. Those are: { $choices }.
unknown-setting = There is no setting “{ $name }”.
invalid-setting = That value does not fit { $name }: { $problem }

incident-began = ⚠️ The bot needs your attention.
incident-ended = ✅ This is over, and there is nothing more to do:
incident-token_rejected = Telegram rejects the bot's token (401), so nothing can be sent. Copy the token from @BotFather into { $prefix }TELEGRAM_BOT_TOKEN and restart the bot.
incident-polling_conflict = Polling gets 409 Conflict: another copy of the bot is polling with the same token and takes its messages. Stop the other copy, or give it a token of its own.
incident-polling_webhook = Polling gets 409 Conflict: a webhook is set, so no messages arrive here. Remove it with “{ COMMAND("register") }”, or set { $prefix }BOT_MODE=webhook.
incident-polling_failed = Polling keeps failing ({ $reason }), so no messages arrive. Check the network and TELEGRAM_API_ROOT.
incident-webhook_secret = The webhook was called with a wrong secret. If the caller is Telegram, no messages arrive: run “{ COMMAND("register") }” with the server's { $prefix }TELEGRAM_WEBHOOK_SECRET. If it was a stranger, this ends with the next message to the bot.
incident-backup_failed = The daily backup failed ({ $reason }). Check BACKUP_URL and, for a bucket, the AWS_ variables. It is tried again every hour.
incident-backup_cut_off = The daily backup keeps being cut off before it ends. Check the host's limits on time and memory, or run the backup command from another machine. It is tried again every hour.
incident-old_queue = Something has been queued for over { $minutes } minutes (in { $lane }). The log says why under “a queued item failed”, and “{ COMMAND("doctor") }” checks the set-up. It goes by itself once the cause is gone.

# The language of these texts, which decides whether a schema's own English message is shown.
misfit_language = en
misfit =
    { $misfit ->
        [required] A value is required.
        [number] Enter a number.
        [whole] Enter a whole number.
        [boolean] Choose yes or no.
        [text] Enter text.
        [short] Too short: use at least { $limit } characters.
        [long] Too long: use at most { $limit } characters.
        [few] Too few: give at least { $limit }.
        [many] Too many: give at most { $limit }.
        [least] Enter a number that is { $limit } or more.
        [above] Enter a number above { $limit }.
        [most] Enter a number that is { $limit } or less.
        [below] Enter a number below { $limit }.
        [url] Enter a full web address, such as https://example.com.
        [email] Enter an email address, such as name@example.com.
        [date] Enter a date, such as 2030-01-31.
        [time] Enter a date and time, such as 2030-01-31T09:00:00Z.
        [format] This is not in the expected format. Check for stray spaces or signs.
        [choice] Choose one of: { $limit }.
        [multiple] Enter a multiple of { $limit }.
        [unknown] There is no such field. Check its name, or leave it out.
       *[other] This value does not fit. Check it and try again.
    }
