## Queues

inbox = Входящие
queues = Очереди
show-queue = Показать: { $name }
queue-needs_reply = Ждут ответа
queue-needs_reply-text = Клиенты ждут вас. Сверху те, кто дольше.
queue-mine = Мои
queue-mine-text = Назначены вам, не закрыты и не отложены.
queue-mentions = Упоминания
queue-mentions-text = Коллега упомянул вас в заметке.
queue-unassigned = Ничьи
queue-unassigned-text = Их ещё никто не взял.
queue-overdue = Просроченные
queue-overdue-text = Обещанный срок ответа уже прошёл.
queue-high = Срочные
queue-high-text = У них высокий приоритет.
queue-snoozed = Отложенные
queue-snoozed-text = Вернутся в срок или когда клиент напишет.
queue-all = Все открытые
queue-all-text = Всё, что не закрыто. Свежие сверху.
queue-closed = Закрытые
queue-closed-text = Работа закончена. Свежие сверху.
queue-total = Все обращения
queue-total-text = Открытые и закрытые. Свежие сверху.
found = Результаты поиска
found-text = По всем обращениям, включая закрытые.
saved-views = Ваши подборки
save-view = В подборки
view-name = Название
view-name-hint = Подборку видите только вы. Подборка с таким же названием будет заменена.
delete-view = Удалить подборку «{ $name }»
view-deleted = Подборка удалена

## The list

tickets = Обращения
search-tickets = Поиск по обращениям
add-filter = Добавить фильтр
filter-by = Фильтр
filter-tag = Метка
filter-channel = Канал
filter-project = Проект
filter-priority = Приоритет
filter-assignee_id = Исполнитель
filter-user_id = Клиент
remove-filter = Убрать фильтр «{ $filter }»
export = Экспорт в CSV
queue-empty = Всё разобрано
queue-empty-text = Новые обращения появятся здесь сами.
no-matches = Ничего не найдено
no-matches-text = Попробуйте другие слова или уберите фильтры.
clear-filters = Сбросить фильтры
pick-ticket = Выберите обращение
pick-ticket-text = J и K — по списку, Enter — открыть, ? — все горячие клавиши.
unread = Не прочитано
waited = ждёт { $time }
overdue = Просрочено
high = Срочно
from-staff = Ответ:
from-rule = Автоответ:
from-note = Заметка:
is-open = Ждёт ответа
is-waiting = Ждём клиента
is-closed = Закрыто
is-merged = Объединено
is-snoozed = Отложено до { $until }
next-ticket = Следующее обращение
previous-ticket = Предыдущее обращение
open-ticket = Открыть обращение
back-to-list = Назад к списку
select = Выбрать или снять выбор
select-all = Выбрать все
select-ticket = Выбрать #{ $id }
selected = Выбрано: { $count }
clear-selection = Снять выбор
bulk-actions = Выбранные обращения
bulk-failed = Не удалось изменить { $count } { $count ->
        [one] обращение
        [few] обращения
       *[many] обращений
    }
bulk-reply-warning = Это сообщение получат клиенты всех выбранных обращений.
apply-to = Изменить { $count } { $count ->
        [one] обращение
        [few] обращения
       *[many] обращений
    }
done-for = Готово: { $count } { $count ->
        [one] обращение
        [few] обращения
       *[many] обращений
    }

## Actions

actions = Действия
ticket-actions = Другие действия
other-actions = Прочие действия…
close-ticket = Закрыть обращение
close-with-reason = Закрыть с причиной…
reason = Причина
reopen = Открыть снова
take = Взять себе
assign = Назначить…
nobody = Не назначен
tag = Добавить или убрать метку…
remove-tag = Убрать метку { $tag }
tag-rule = В метке до 32 знаков: буквы, цифры, _ и -.
set-priority = Изменить приоритет…
priority-low = Низкий
priority-normal = Обычный
priority-high = Высокий
snooze = Отложить…
snooze-hour = На час
snooze-hours = На три часа
snooze-tomorrow = До завтра ({ $at })
snooze-week = До понедельника ({ $at })
snooze-other = До другого времени…
snooze-until = До
snooze-hint = Если клиент напишет, обращение вернётся раньше.
wake = Вернуть из отложенных
move = Перенести в проект…
merge = Объединить с другим…
merge-into = Присоединить #{ $id } к… (отменить нельзя)
nothing-to-merge = У этого клиента нет других обращений.
rename = Изменить тему…
subject = Тема
subject-hint = Клиент тоже её видит.
mark-unread = Отметить непрочитанным
text = Текст
undo = Отменить
undone = Отменено. Ничего не отправлено.
undo-too-late = Отменить нельзя: уже отправлено.
closed-one = #{ $id } закрыто
closed-many = Закрыто: { $count } { $count ->
        [one] обращение
        [few] обращения
       *[many] обращений
    }
not-closed = #{ $id } не закрыто. { $reason }
not-sent = Ответ в #{ $id } не отправлен. { $reason }
wrote-again = Клиент только что написал снова.

## The ticket and its customer

details = Клиент и сведения
back-to-conversation = Назад к переписке
continues-in = Обращение объединено с другим. Продолжение в #{ $id }.
ticket = Обращение
project = Проект
first-reply = Первый ответ
next-reply = Следующий ответ
sla-running = Срок { $when }
sla-warned = Срок { $when }
sla-breached = Просрочен
sla-met = Был в срок
sla-missed = Был с опозданием
opened = Создано
rating = Оценка
merged-from = Присоединены
other-tickets = Другие обращения
first-ticket = Других обращений нет.
unreachable = Бот не может написать клиенту: тот заблокировал или не запускал его.
ban = Заблокировать…
unban = Разблокировать
ban-customer = Заблокировать клиента…
unban-customer = Разблокировать клиента
ban-name = Заблокировать: { $name }
ban-for = { $days ->
        [0] Навсегда
        [1] На день
       *[other] На { $days } дней
    }
banned-name = Клиент { $name } заблокирован
unbanned-name = { $name } снова может писать
banned-until = Блокировка до { $until }
fields = Поля клиента
add-field = Добавить поле клиента
edit-field = Изменить поле
edit-named = Изменить «{ $name }»
field-name = Название
field-name-rule = Начните с буквы; дальше можно буквы, цифры, пробелы и дефис.
field-value = Значение
field-value-hint = Оставьте пустым, чтобы удалить поле.
yes = Да
no = Нет
notes = Заметки о клиенте
add-note = Добавить заметку о клиенте
note-hint = Сотрудники видят её во всех обращениях клиента. Сам клиент её не видит.
delete-note = Удалить заметку
delete-note-question = Заметка исчезнет у всех сотрудников.
new-ticket = Новое обращение
write-to = Новое обращение: { $name }
find-person = Найти человека
find-person-hint = Имя или @username. Человек должен был запустить бота.
nobody-found = Никто с таким именем не пользовался ботом.
recipient = Кому
subject-optional = Тема (необязательно)
message = Сообщение
send = Отправить
went-to-open = У клиента уже было открытое обращение, и сообщение ушло в #{ $id }.
