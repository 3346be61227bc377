## To the customer

customer-opened = Спасибо, сообщение получено (обращение #{ $ticket }). Ответ придёт сюда.
customer-away = Мы не на связи до { $opens } ({ $zone }) и ответим, как только вернёмся.
customer-closed = Обращение #{ $ticket } закрыто. Напишите в любое время, чтобы открыть новое.
customer-rate = Как мы справились?
customer-reopened = Обращение #{ $ticket } снова открыто.
flood = Лимит сообщений в минуту — { $max }. Это и следующие сообщения не доставлены: отправьте их снова через { $seconds } с.
contact-button = Поделиться номером
contact-ask = Поделитесь номером телефона? Так нам будет проще с вами связаться.
contact-required = Поделитесь номером телефона кнопкой ниже. Ваше сообщение сохранено и сразу после этого придёт к нам.
contact-full = Это сообщение не сохранено. Поделитесь номером телефона кнопкой ниже и отправьте его снова.
contact-not-own = Это чужой контакт. Поделитесь своим с помощью кнопки ниже.
contact-thanks = Спасибо, номер получен.

## In the staff chat

staff-note = 📝 Внутренняя заметка · { $name }
staff-reply = 💬 Ответ · { $name }
staff-sla-warned = ⏰ Срок первого ответа по обращению #{ $ticket } скоро истечёт.
staff-sla-breached = 🚨 Первый ответ по обращению #{ $ticket } просрочен.
remark-forwarded = ↪️ Переслано от { $from }
remark-answers = ↩️ В ответ на сообщение от { $from }: { $text }
remark-edited = ✏️ Изменено. Теперь сообщение такое:
remark-live = 📍 Трансляция геопозиции. Это её начало; перемещения не отслеживаются.
staff-blocked = ⚠️ Не доставлено: клиент заблокировал бота или удалил аккаунт.
staff-undelivered = ⚠️ Не доставлено: { $reason }
staff-uncertain = ⚠️ Telegram не ответил, поэтому сообщение могло не дойти.
staff-edit-failed = ⚠️ Клиент не видит эту правку: { $reason }
staff-withdrawn = ⚠️ Не отправлено клиенту: после правки сообщение похоже на команду.
staff-edit-withheld = ⚠️ Клиент не увидит эту правку: она похожа на команду.
staff-album-incomplete = ⚠️ Telegram пропустил часть альбома. Весь список — в /history.
owner-locked-out = Я не могу писать в чат поддержки ({ $reason }), поэтому сообщения клиентов ждут. Верните меня в чат и разрешите писать или отправьте /start в другой группе.
owner-closed-topic = Обращение #{ $ticket } ждёт: тема в чате поддержки закрыта. Сделайте меня администратором с правом «Управление темами» или откройте тему обращения (если её нет — общую тему).
anonymous-staff = Сотрудник
origin-bot = Поддержка
origin-api = API
origin-rule = Правило
origin-bulk = Массовое действие
nobody = никто
project-general = Общие вопросы
priority-low = низкий
priority-normal = обычный
priority-high = высокий

## The ticket's card

card-active = 🟢 В работе
card-overdue = 🚨 Просрочено
card-closed = ✅ Закрыто
card-channel = Канал
card-project = Проект
card-priority = Приоритет
card-assignee = Ответственный
card-tags = Метки
card-rating = Оценка
button-take = Взять
button-high = Высокий приоритет
button-normal = Обычный приоритет
button-close = Закрыть
button-reopen = Открыть снова
button-ban = Забанить

## Actions

action-assign = Назначить
action-tag = Добавить метку
action-untag = Убрать метку
action-set_priority = Изменить приоритет
action-close = Закрыть
action-reopen = Открыть снова
action-add_internal_note = Добавить внутреннюю заметку
action-reply = Ответить
did-assign = Ответственный за #{ $ticket }: { $assignee }.
did-unassign = У #{ $ticket } больше нет ответственного.
did-tag = Метка добавлена к #{ $ticket }.
did-untag = Метка снята с #{ $ticket }.
did-set_priority = Приоритет #{ $ticket }: { $priority }.
did-close = Обращение #{ $ticket } закрыто.
did-reopen = Обращение #{ $ticket } снова открыто.
did-add_internal_note = Заметка добавлена к #{ $ticket }.
did-reply = Ответ по #{ $ticket } отправляется.
did-other = Готово.
refused-unread = Действие отклонено. Причину увидит ключ с правом tickets:read.
unchanged = В #{ $ticket } уже так.

## Refusals

bad-input = Значение не подходит. { $problem }
no-ticket = Обращения #{ $ticket } нет.
no-project = Действующего проекта «{ $project }» нет.
no-macro = Шаблона «{ $macro }» нет. Список — /macro.
no-action = Действия «{ $action }» нет. Доступные действия: { $choices }.
no-assignee = Пользователь { $id } мне неизвестен или забанен. Сначала он должен написать мне или в чат поддержки.
already-closed = Обращение #{ $ticket } уже закрыто.
not-closed = Обращение #{ $ticket } не закрыто.
other-ticket-open = У клиента в этом проекте открыто другое обращение, #{ $ticket }. Сначала закройте его.
too-many-tags = Лимит меток у обращения — { $max }. Сначала снимите одну.
too-many-projects = Лимит проектов — { $max }. Сначала удалите один.
too-many-macros = Лимит шаблонов в проекте — { $max }. Сначала удалите один.
project-exists = Проект «{ $project }» уже есть. Выберите другой идентификатор.
project-in-use = В проекте «{ $project }» есть открытые обращения. Закройте их или отправьте проект в архив.
general-stays = В основной проект попадают обращения без проекта, поэтому его нельзя архивировать или удалить.
phone-first = Сначала поделитесь номером телефона: отправьте боту /start, а затем повторите сообщение.
ticket-closed = Обращение #{ $ticket } закрыто. Чтобы написать нам, создайте новое.
no-attachment = В этом сообщении нет файла.
upload-expired = Загрузка заняла слишком много времени. Отправьте файл ещё раз.
rating-off = Оценки отключены, поэтому эта не сохранена.
cannot-rate = Оценку от 1 до 5 можно поставить после закрытия обращения.
already-rated = Вы уже оценили это обращение.

## The templates' macros

macro-hello = Здравствуйте, { "{first_name}" }! Спасибо за обращение, уже разбираюсь.
macro-details = Расскажите, пожалуйста, чуть подробнее. Скриншот тоже поможет.
macro-solved = Теперь всё должно работать. Если что-то не так, напишите нам.
macro-thanks = Спасибо, { "{first_name}" }! Мы читаем все сообщения, и ваше уже у команды.
macro-passed = Ваш вопрос передан нужному специалисту, он ответит здесь.
macro-receipt = Пришлите, пожалуйста, чек или номер заказа. Полный номер карты не отправляйте.
macro-refund = Возврат оформлен. Обычно банк зачисляет деньги за несколько рабочих дней.
macro-steps = Опишите, пожалуйста, шаги, которые к этому приводят, ваше устройство и версию приложения.
macro-fixed = Мы выпустили исправление. Обновитесь и напишите, помогло ли.
macro-priority = { "{first_name}" }, у обращения #{ "{ticket}" } наивысший приоритет, буду держать вас в курсе.
macro-rules = Спасибо за сигнал. Модераторы проверят его по правилам сообщества.

## The manifest

user-setting-notifications = Дублировать ответы из приложения в этот чат
misfit-use-up-to-32-of = Используйте до 32 строчных латинских букв, цифр, _ и -, начиная с буквы или цифры.
misfit-use-up-to-32-letters = Используйте до 32 букв, цифр, _ и -, без пробелов.
misfit-use-a-code-such-as = Укажите код языка, например ru или pt-br.
