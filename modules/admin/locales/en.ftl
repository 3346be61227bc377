usage-role =
    /role <user> <restricted | user | moderator | admin>
    Example: /role @alice moderator
usage-ban =
    /ban <user> [duration]
    Example: /ban @alice 7d
usage-unban =
    /unban <user>
    Example: /unban @alice
usage-user =
    /user <user>
    Example: /user @alice
usage-grant =
    /grant <user> <feature> [duration]
    Example: /grant @alice reports 30d
usage-revoke =
    /revoke <user> <feature>
    Example: /revoke @alice reports
usage-group =
    /group on <module>, /group off <module>
    For the bot's admins: /group enable, /group disable
    Example: /group off wordle
usage-thread =
    /thread allow <modules>, /thread deny <modules>, /thread clear
    Example: /thread allow wordle loldle
usage-config =
    /config <name> explains a setting.
    For the owner: /config <name> <value>, /config reset <name>
    Example: /config bot.approval on
usage-audit = Example: /audit
usage-broadcast =
    /broadcast <text>, or /broadcast in reply to the message to send. You see a preview first.
    Example: /broadcast We are back online.
usage-lang =
    /lang [language | auto]
    Example: /lang ru
usage-settings =
    /settings <name> <value>, /settings reset <name>
    Example: /settings admin.broadcasts off
usage-mydata = Example: /mydata

not-understood = I did not understand that.
too-many-words = That is more words than this command takes.
no-target = Name the user by id or @username, or reply to one of their messages.
not-a-person = That is not a person: bots, groups and channels have no role.
unknown-username = I have not met { $name }. Use their id, or reply to one of their messages.
unknown-user = I have not met user { $id }.
id-or-reply = You replied to someone, but { $id } reads as the id of a user I have not met. A duration needs a unit.
bad-duration = Write a duration such as 30m, 12h, 7d, 2w or 1d12h, up to 3650 days.
write-as-yourself = Send this from your own account, not as a group or channel.
not-your-button = These buttons are someone else's. Send the command yourself.
stale-button = This button no longer works. Send the command again.
delete-it-yourself = I could not delete your message. If it holds a secret, delete it yourself.

role-banned = banned
role-restricted = restricted
role-user = user
role-moderator = moderator
role-admin = admin
role-owner = owner
term-until = until { $time }
term-open = indefinitely
standing = { $user } is now: { $role }.
name-a-role = Name one of the roles.
not-banned = That user is not banned.
no-features = No enabled module declares a feature.
name-a-feature = Name one of the features: { $choices }.
granted = { $user } has { $feature } { $term }.
revoked = { $user } has no grant of { $feature } now.
revoked-but-role = { $user } has no grant of { $feature } now, but their role still gives it.
user-card =
    { $user }
    Role: { $role }
    Grants: { $grants }
    Language: { $language }
    Private chat: { $dm ->
        [open] open
        [blocked] has blocked the bot
       *[none] never started
    }
    First seen: { $since }

group-enabled = I am enabled in { $title } ({ $id }).
group-disabled = I am disabled in { $title } ({ $id }): no module below works here.
no-topics = This group has no topics. Use /group to switch modules.
topic-open = { $topic }: all of the group's modules work here.
topic-allow = { $topic }: only these modules work here: { $modules }.
topic-deny = { $topic }: these modules do not work here: { $modules }.

value-on = on
value-off = off
value-unset = not set
value-hidden = set, hidden
value-private = shown in a private chat
no-such-setting = There is no such setting. Send the command alone to list them.
misspelt-setting = There is no such setting. Did you mean { $closest }?
name-a-value = Add the new value.
config-saved = { $name } is saved.
config-reset = { $name } is back to its variable or default.
config-card =
    { $name } = { $value }
    { $label }
    Source: { $source ->
        [stored] set by the owner
        [env] environment
       *[default] default
    }
    Variable: { $variable }
settings-of = Settings of { $user }
language-now = Your language is { $language }.
language-automatic = Same as Telegram

audit-empty = No changes are recorded.
audit-older = Older »
audit-newest = « Newest

data-menu = You can download everything I hold on you, or erase it.
data-export = Export
data-erase = Erase
data-erase-question = Erase your profile, your settings and what every module holds on you? This cannot be undone. Your id, role, any ban, grants and audit log entries stay.
data-erase-yes = Yes, erase
data-keep = Keep my data
data-erased = Your profile and settings are erased, and the modules are erasing the rest. If you use me again, I will record your name again.

broadcast-question = Send the message above to every user who accepts announcements?
broadcast-send = Send
broadcast-cancel = Cancel
broadcast-pause = Pause
broadcast-resume = Resume
broadcast-paused = Paused.
broadcast-resumed = Resumed.
broadcast-stop = Stop sending
broadcast-stopped = Cancelled.
broadcast-progress =
    { $status ->
        [paused] Broadcast paused.
        [done] Broadcast finished.
        [cancelled] Broadcast cancelled.
       *[sending] Broadcasting…
    }
    Sent: { $sent }. Failed: { $failed }. Skipped: { $skipped }.
broadcast-already =
    { $status ->
        [draft] This broadcast has not been started.
        [done] This broadcast has already finished.
        [cancelled] This broadcast was cancelled.
       *[sending] This broadcast is already being sent.
    }
broadcast-busy = Another broadcast is being sent. Wait for it, or stop it from /broadcast.
broadcast-unknown = There is no such broadcast. A draft lasts for a day: make a new one.
broadcast-invalid = A broadcast needs 1 to { $text } characters and at most { $entities } pieces of formatting.
broadcast-uncopyable = Telegram does not let me copy that message. Send its content as a new one.
broadcast-test-refused = Telegram did not take the test ({ $reason }). Open the bot in Telegram, press Start, and try again.
