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
