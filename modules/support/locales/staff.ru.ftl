## Staff commands

staff-chat-only = Это работает только в чате поддержки или в личном чате со мной.
staff-button-unknown = Эта кнопка больше не работает.
which-ticket = Какое обращение? Напишите в его теме, ответьте на его сообщение или начните с номера, например #12.
only-a-ticket = Чтобы указать другое обращение, напишите номер с решёткой, например #12.
usage-assign = Укажите ответственного: «я», @username, id или «никто».
usage-tag = Укажите одну метку, например /{ $command } оплата.
usage-priority = Напишите /priority и приоритет: низкий, обычный или высокий.
usage-note = Напишите /note и текст. Клиент его не увидит.
assign-anonymous = Вы пишете анонимно. Укажите ответственного или нажмите кнопку на карточке.
assign-unknown = Я не знаю { $name }. Сначала нужно написать мне или в чат поддержки.
standing-open = Открыто: ждёт ответа поддержки.
standing-waiting = Ждёт ответа клиента.
standing-sla-running = SLA: первый ответ нужен до { $time }.
standing-sla-breached = SLA: первый ответ просрочен с { $time }.
standing-sla-met = SLA: соблюдён.
standing-sla-missed = SLA: нарушен.

## Bans

bad-duration = Укажите срок вида 30м, 12ч, 7д, 2н или 1д12ч, не больше 3650 дней.
block-ask = Заблокировать клиента { $name } (#{ $ticket }) во всём боте?
block-yes = Да, заблокировать
block-no = Отмена
block-cancelled = Блокировка отменена.
block-done = Клиент { $name } заблокирован. Снять блокировку: /unblock #{ $ticket }
block-done-until = Клиент { $name } заблокирован до { $time }. Снять блокировку: /unblock #{ $ticket }
block-lifted = { $name } снова может писать.

## History

history-title = История #{ $ticket }: { $first }–{ $last } из { $total }
history-empty = В истории больше ничего нет.
history-older = ‹ Раньше
history-newer = Позже ›
history-customer = 👤 { $name }
history-staff = 💬 Ответ · { $name }
history-note = 📝 Внутренняя заметка · { $name }
history-event = ⚙️ { $name }
history-edited = изменено
history-undelivered = не доставлено
history-event-assigned = Назначен ответственный
history-event-unassigned = Ответственный снят
history-event-tagged = Добавлена метка
history-event-untagged = Снята метка
history-event-priority = Приоритет
history-event-closed = Закрыто
history-event-reopened = Открыто снова
history-event-rated = Оценка
history-event-sla_breached = Нарушен SLA

## Macros

usage-macro =
    /macro имя — отправить клиенту
    /macro save имя текст — сохранить
    /macro delete имя — удалить
    Подстановки: { "{name} {first_name} {ticket} {subject} {project} {agent}" }
macros-none = Заготовок пока нет.
macros-saved = Заготовка «{ $macro }» сохранена в проекте «{ $project }».
macros-deleted = Заготовка «{ $macro }» удалена из проекта «{ $project }».

## Projects

usage-project =
    /project create код [шаблон] [название] — создать
    /project chat код — сделать эту группу чатом проекта (добавьте off, чтобы отменить)
    /project archive код — убрать в архив
    /project restore код — вернуть из архива
    Шаблоны: { $templates }
projects-saved = Проект сохранён.
projects-archived = В архиве: новые обращения не принимаются.
projects-chat = Чат поддержки: { $chat }

## The inbox and bulk actions

usage-inbox = Напишите /inbox и, если нужно, список: { $views }.
inbox-title = Входящие · { $view }
inbox-view-mine = Мои
inbox-view-unassigned = Ничьи
inbox-view-overdue = Просроченные
inbox-view-high = Срочные
inbox-view-all = Все
inbox-empty = Здесь нет обращений.
inbox-back = ‹ Назад
inbox-next = Дальше ›
inbox-page = Выбрать страницу
inbox-clear = Сбросить выбор
inbox-selected = Выбрано: { $tickets }
inbox-select-first = Сначала выберите обращения.
inbox-expired = Список устарел. Отправьте /inbox ещё раз.
inbox-not-yours = Это чужой список. Отправьте /inbox, чтобы открыть свой.
usage-bulk = Напишите /bulk, действие, номера и, если нужно, значение или JSON, например /bulk tag 1,4,7-9 оплата. Действия: { $choices }.
bulk-done = Выполнено: { $done } из { $total }.
bulk-too-many = Обращений за один раз — не больше { $max }. Разбейте их на части.
bulk-bad-json = В JSON ошибка. Имена и текст пишутся в прямых двойных кавычках.
bulk-no-value = Это действие не принимает простое значение. Номера пишите через запятую, а параметры — в JSON.
bulk-commas = Пишите номера через запятую: 1,2,3. Если это число — значение, передайте его в JSON.

## The commands' descriptions

command-close = Закрыть обращение
command-reopen = Снова открыть обращение
command-assign = Назначить ответственного: я, @username, id или никто
command-tag = Добавить метку
command-untag = Снять метку
command-priority = Задать приоритет: низкий, обычный или высокий
command-note = Добавить заметку, которую не увидит клиент
command-status = Карточка обращения и SLA
command-history = История обращения
command-macro = Заготовки ответов: список, отправка, сохранение, удаление
command-block = Заблокировать клиента навсегда или на время
command-unblock = Разблокировать клиента
command-inbox = Активные обращения
command-bulk = Действие над несколькими обращениями
command-project = Проекты: список, создание, архив

page-overview = Обзор
page-inbox = Входящие
page-inbox_ticket = Обращение
page-projects = Проекты

## Кому предназначено сообщение

unsure-command = ⚠️ Пока не отправлено клиенту: похоже на команду. Для заметки начните с /note.
unsure-other-ticket = ⚠️ Пока не отправлено: написано в одном обращении, а отвечает на сообщение из другого. Кому оно?
unsure-among-staff = ⚠️ Пока не отправлено клиенту: это ответ коллеге или на то, что видят только сотрудники.
unsure-forwarded = ⚠️ Пока не отправлено клиенту: это чужое сообщение.
unsure-unknown = ⚠️ Никому из клиентов не отправлено: я не знаю, к какому обращению относится сообщение, на которое вы ответили. Ответьте на карточку обращения; её покажет /status #номер.
unsure-send = Отправить: { $name } (#{ $ticket })
unsure-note = Сохранить заметкой
unsure-drop = Оставить здесь
unsure-dropped = Осталось в этом чате: клиенты его не получат.
unsure-settled = Это уже решено, или обращения больше нет.
unsure-not-yours = Решить может только автор сообщения.
not-sent-old-chat = ⚠️ Не передано: это больше не чат поддержки. Ответьте на обращение в нынешнем чате.
not-sent-banned = ⚠️ Не передано: вы заблокированы в боте.
edit-changes-nothing = Правка ничего не меняет: это сообщение не ответ и не заметка. Отправьте новое.
edit-of-undelivered = ⚠️ Клиент не получил этот ответ и не увидит правку. Отправьте его заново.
staff-banned = ⚠️ Этот клиент заблокирован и не сможет ответить. Снять блокировку: /unblock.
did-reply-banned = Ответ по #{ $ticket } отправляется, но клиент заблокирован и не сможет ответить.
card-banned = ⛔ Клиент заблокирован
