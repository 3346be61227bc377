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
