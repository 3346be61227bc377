unknown-scope = There is no scope “{ $scope }”. The scopes are: { $choices }.
label-too-long = A label can have up to { $max } characters.
too-many-keys = There can be { $max } live keys. Revoke one first.
no-key = There is no key with that id. /apikey list shows them.
key-of-superior = That key belongs to someone whose role is above yours.

apikey-usage =
    /apikey create <scope,scope> [label] makes a key
    /apikey list shows the keys
    /apikey revoke <id> ends one at once

    Scopes: { $choices }
apikey-created = Key { $id } for { $scopes }:
apikey-keep = It is shown only once. Copy it, then delete this message.
apikey-replaces = It replaces key { $id }, which may not have reached you and is now revoked.
apikey-revoked = Key { $id } is revoked.
apikey-none = There are no keys. /apikey create makes one.
apikey-made = Created { $time } by user { $user }
apikey-unused = Never used
apikey-used = Last used { $time }
apikey-revoked-at = Revoked { $time }

no-user = There is no user with that id. They have to write to the bot first.
no-thread = That group has no such topic. The bot learns of a topic when someone writes in it.
no-photo = There is no photo that the bot can see.
key-already-created = This request already created key { $id }, and a secret is shown only once. If it was lost, revoke that key and create another.
token-needs-init-data = A token is given only in exchange for Telegram's sign-in. Send X-Telegram-Init-Data.

login-open = Open this link to sign in to the console:
login-no-address = The bot does not know its own address, since PUBLIC_URL is not set. To sign in, open the console and paste this in place of a key:
login-terms = It works once, for ten minutes. Whoever opens it becomes you, so do not pass it on. You stay signed in for 30 days, or until you send /logout.
login-console-off = The console is switched off. The owner has to enable the web module first.
logout-done = { $count ->
    [0] You were not signed in anywhere. Unused links no longer work.
    [one] Your sign-in has ended. /login gives a new link.
   *[other] All { $count } of your sign-ins have ended. /login gives a new link.
}
no-sign-in = There is no such sign-in. It may have ended already.
not-a-sign-in = This request did not come with a token from /login, so there is nothing to end.
sign-in-of-superior = That person's role is above yours.

invite-usage = /invite makes a link for a new moderator, and /invite admin one for an admin.
invite-made = Send this link to your colleague. The first person to open it within 7 days becomes { $role ->
    [admin] an admin
   *[moderator] a moderator
}. You can revoke it on the console's Users page.
invitation-accepted = { $name } (ID { $id }) accepted your invitation and is now { $role ->
    [admin] an admin
   *[moderator] a moderator
}.
invitation-gone = This invitation no longer works: it has been used, has expired or was withdrawn. Ask for a new one.
invitation-not-needed = You already have this role or a higher one. The invitation is still good for someone else.
invitation-of-superior = Only the owner can revoke an invitation for an admin.
invitation-already-made = This request already made an invitation, and its link is shown only once. If it was lost, revoke that invitation and make another.
no-invitation = There is no such invitation. It may have been used, or have expired.
too-many-invitations = There can be { $max } open invitations. Revoke one first.
role-given = You are now { $role ->
    [admin] an admin
   *[moderator] a moderator
} of this bot.
role-next-login = Send /login for a link to the console, or /help to see what you can do here.
role-next-help = Send /help to see what you can do.
no-failed-item = That is not on the failed list. Someone may have retried or discarded it already.
