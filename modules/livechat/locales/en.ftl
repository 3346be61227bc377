visitor = Visitor
name-verified = { $name } (verified)
name-unverified = { $name } (unverified)

setting-group-website_chat = Website chat
setting-group-website_chat_limits = Website chat limits

no-credential = The request needs the header “Authorization: Bearer”, with a secret of 32 to 128 letters and digits.
no-site-secret = The site sent a token for you, but the chat has no secret to check it with. Its owner must set livechat.secret.
token-signature = The site's token for you is not signed with the chat's secret (HS256). Reload the page, or tell the site's owner.
token-claims = The site's token for you needs your id in “sub”; “name” and “email” must be text, and “exp” a number. Please tell the site's owner.
token-expired = Your sign-in has expired. Reload the page to go on.

bad-body = The request's body must be a JSON object.
bad-field = The field “{ $field }” is missing or malformed.
text-empty = Write a message first.
text-too-long = A message can have up to { $max } characters. Send it in parts.
name-required = Please enter your name.
email-required = Please enter your e-mail address.
email-malformed = Check your e-mail address: it should look like name@example.com.
files-off = This chat does not take files. Please describe it in words.
file-too-big = A file can be up to { $mb } MB. Send a smaller one, or a link to it.
file-empty = This file is empty. Choose another.

limit-address = Too much has come from your network. Try again in { $minutes } min.
limit-files = Too many files have come from your network. Send text for now, or try again in { $minutes } min.
limit-busy = The chat is very busy. Try again in { $minutes } min.
try-again = Something went wrong on our side. Please try again.
write-first = Send a message first.
not-possible = That cannot be done in this chat.

join-question =
    Continue your website chat here? Our answers to it will come to this Telegram account.

    Go on only if you have just pressed “Continue in Telegram” yourself. If someone sent you this link, ignore it.
join-button = Continue here
joined = Done. Our answers will come here, and you can write to us here too.
link-gone = This link has been used or has expired. Press “Continue in Telegram” in the website chat for a new one.
