title = Webhooks
subtitle = Signed ticket events, posted to your other systems.
new = New webhook
empty-title = No webhooks yet
empty-text = Add an address, and the events you choose are posted to it as they happen.
enabled = Enabled: { $name }
deleted = Webhook deleted
delete-question = Delete “{ $name }”? Its secret cannot be brought back.
off-manual = Switched off. Nothing is sent.
off-failing = Switched off because its deliveries kept failing. Fix the receiver, then switch it on.
off-gone = Switched off because the receiver answered 410 Gone.
url = Address
label = Name (optional)
events = Events
choose-event = Tick at least one event.
secret-title = Signing secret
secret-text = Copy it now: it is shown only once. Your receiver needs it to check each delivery's signature.
done = Done
deliveries = Deliveries
deliveries-of = { $name }: the last 7 days, newest first.
no-deliveries = Nothing has been sent yet
enable-first = Switch the webhook on to redeliver.
pending = Queued
delivered = Delivered
failed = Failed
redeliver = Redeliver
ticket = Ticket #{ $id }
attempts = { $count ->
    [one] { $count } attempt
   *[other] { $count } attempts
}
retry-at = Next attempt: { $when }
