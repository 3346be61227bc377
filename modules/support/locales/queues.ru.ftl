## Queues

inbox-view-needs_reply = Ждут ответа
inbox-view-snoozed = Отложенные
cursor-of-other-order = Этот курсор не от этого списка. Начните заново без него.

## Snooze

command-snooze = Отложить обращение: 2h, 1d или off
action-snooze = Отложить
usage-snooze = Напишите /snooze и срок, например 30m, 2h или 1d12h, либо время, например 2030-01-31T09:00:00Z. /snooze off вернёт обращение в работу.
did-snooze = Обращение #{ $ticket } отложено.
did-wake = Обращение #{ $ticket } снова в работе.
snooze-closed = Обращение #{ $ticket } закрыто. Чтобы отложить его, сначала откройте.
snooze-out-of-range = Укажите время в будущем, не дальше чем через { $days } дней.
staff-snoozed = 💤 Обращение #{ $ticket } отложено до { $reason } или до сообщения клиента.
staff-woke = 🔔 Отложенное обращение #{ $ticket } снова в работе.
card-snoozed = 💤 Отложено до { $time }
history-event-snoozed = Отложено до
history-event-woke = Снова в работе
too-many-views = Можно сохранить не больше { $max } подборок. Сначала удалите одну.
no-saved-view = У вас нет такой подборки. Возможно, она уже удалена.
