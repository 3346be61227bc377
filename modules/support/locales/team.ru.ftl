agent-assigned = 👤 Вам назначено обращение #{ $ticket }. Кем: { $by }.
agent-mention = 📝 Вас упомянули в заметке к #{ $ticket }. Автор: { $by }. Ответьте на это сообщение, чтобы добавить заметку.
agent-reply = 💬 Клиент написал в вашем обращении #{ $ticket }.
agent-sla = ⏰ У вашего обращения #{ $ticket } скоро истечёт срок SLA.
agent-notify = 🔔 Посмотрите обращение #{ $ticket }. Просит { $by }.
agent-the-desk = система
agent-open-topic = Открыть в чате поддержки
agent-open-console = Открыть в консоли
not-an-agent = Пользователь { $id } не сотрудник. Нужна роль модератора или выше: /role { $id } moderator
did-notify = Уведомление о #{ $ticket } получат те, кто запустил бота и не отключил такие уведомления.
action-notify = Уведомить человека или роль

command-away = Не получать новые обращения или вернуться
usage-away = Напишите /away on, /away off или просто /away, чтобы переключить.
away-anonymous = Вы пишете анонимно, и я не знаю, кто отошёл. Отправьте /away мне в личном чате.
agent-is-away = { $name } не на месте и не получает новых обращений. Чтобы вернуться: /away off
agent-is-back = { $name } снова на месте и получает новые обращения.

usage-project-team =
    /project members код @ann @bob — задать участников (или none)
    /project assign код manual, round_robin или least_load — как распределять новые обращения
projects-members = Участники: { $names }
too-many-members = В проекте может быть не больше { $max } участников.
projects-no-members = Участников нет, поэтому новые обращения никому не назначаются. Добавьте их: /project members { $project } @имя
projects-round_robin = Новые обращения назначаются участникам по очереди.
projects-least_load = Новые обращения получает наименее загруженный участник.
inbox-view-mentions = Упоминания

digest-title = 📊 Неделя с { $from } по { $to }
digest-volume =
    Обращений открыто: { $created }, закрыто: { $closed }
    Сообщений получено: { $received }, ответов: { $replied }
digest-first-reply = Медианное время первого ответа: { $time }
digest-resolution = Медианное время до закрытия: { $time }
digest-sla = SLA соблюдён: { $met } из { $all }
digest-rating = Оценка: { $average } (голосов: { $count })
digest-now = Сейчас активных: { $active }, без исполнителя: { $unassigned }, просроченных: { $overdue }
digest-agent = • { $name } — ответов: { $replied }, закрыто: { $closed }
digest-minutes = { $minutes } мин
digest-hours = { $hours } ч

user-setting-notice_assigned = Сообщать, когда мне назначили обращение
user-setting-notice_mention = Сообщать, когда меня упомянули в заметке
user-setting-notice_reply = Сообщать, когда клиент пишет в моём обращении
user-setting-notice_sla = Сообщать, когда у моего обращения истекает срок SLA
user-setting-notice_notify = Сообщать, когда правило или коллега просит посмотреть обращение
user-setting-agent_away = Я не на месте: не назначать мне новые обращения
