url-invalid = This is not a web address. Give a full one, such as https://example.com/hook.
url-credentials = The address must not hold a user name or password. Have the receiver check the signature instead.
url-not-https = The address must use https, unless the owner turns on webhooks.allow_http.
url-unresolved = The host name could not be resolved. Check its spelling and its DNS records.
url-not-public = The host must have only public addresses, unless the owner turns on webhooks.allow_private.
too-many = The limit on webhooks is { $limit }. Delete one first.
no-endpoint = There is no webhook { $id }.
no-delivery = This webhook has no such delivery. Deliveries are kept for 7 days.
enable-first = The webhook is disabled. Enable it first.
already-queued = This delivery is still in the queue. Wait for its result.
unsent-disabled = Not sent, because the webhook was disabled.
unsent-erased = The customer's data was erased, so this delivery cannot be sent.
owner-disabled =
    Webhook { $id } ({ $host }) is disabled, because its deliveries fail. The last error: { $error }

    Fix the receiver, turn the webhook on with PATCH /api/v1/webhooks/{ $id }/enabled, then redeliver what it missed. Deliveries are kept for 7 days.
secrets-remedy = Set WEBHOOKS_ENCRYPTION_KEY to the key that they were stored under, or give that key as WEBHOOKS_PREVIOUS_KEY, and restart. If it is lost, delete these webhooks and create them again.
secrets-locked = Webhook secrets cannot be decrypted, because the key is missing or wrong. Deliveries wait, for up to 7 days. { secrets-remedy }
waiting-for-key = Waiting: WEBHOOKS_ENCRYPTION_KEY is missing or wrong.
doctor-locked = The secrets of these webhooks cannot be decrypted, so their deliveries wait: { $ids }
doctor-stale = Some webhook secrets are not yet stored under the current key
doctor-stale-fix = Start or deploy the bot with these variables. Keep WEBHOOKS_PREVIOUS_KEY, if it is set, until this check passes.
doctor-sealed = Webhook secrets are encrypted under the current key
doctor-clear = Webhook secrets are stored unencrypted; WEBHOOKS_ENCRYPTION_KEY would encrypt them
