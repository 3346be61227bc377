## Shared

ticket = Обращение
tickets = Обращения
ticket-count = { $count } { $count ->
        [one] обращение
        [few] обращения
       *[many] обращений
    }
project = Проект
agent = Сотрудник
assignee = Исполнитель
nobody = Не назначен
status = Статус
status-open = Открыто
status-waiting = Ожидание
status-closed = Закрыто
priority-low = Низкий
priority-normal = Обычный
priority-high = Высокий
sla = SLA
sla-running = Срок { $when }
sla-warned = Срок { $when }
sla-breached = Просрочено
sla-met = В срок
sla-missed = С опозданием
rating = Оценка
macros = Макросы

## Overview

overview = Обзор
period = Период
days = { $count } { $count ->
        [one] день
        [few] дня
       *[many] дней
    }
new-tickets = Новые обращения
closed-count = Закрыто: { $count }
first_response = Первый ответ
resolution = Решение
p90-note = 90% — за { $time }
sla-compliance = Ответы в срок
missed-count = С опозданием: { $count }
rating-count = { $count } { $count ->
        [one] оценка
        [few] оценки
       *[many] оценок
    }
volume = Поток обращений
opened = Новые
response-time = Время первого ответа
median = Медиана
p90 = 90-й процентиль
ratings = Оценки
no-figures = За этот период данных нет
by-project = По проектам
by-agent = По сотрудникам
replies = Ответы
response = Реакция
right-now = Сейчас
outbox = Очередь отправки
outbox-healthy = В порядке
outbox-failing = Требует внимания
outbox-waiting = Очередей ждёт отправки
outbox-failed = Не доставлено
outbox-remedy = Что и почему не доставлено, покажет команда «{ $command }».

## Inbox

inbox = Входящие
view-all = Активные
view-mine = Мои
view-unassigned = Без исполнителя
view-overdue = Просроченные
view-high = Срочные
view-closed = Закрытые
view-total = Все
filter-view = Подборка
filter-search = Поиск
filter-project = Проект
filter-priority = Приоритет
filter-assignee_id = Исполнитель
filter-tag = Метка
search-hint = Номер, тема или имя клиента
any-project = Все проекты
any-priority = Все приоритеты
any-assignee_id = Все исполнители
updated = Обновлено
export = Экспорт в CSV
inbox-empty = Здесь нет обращений
inbox-empty-text = Новые появятся без перезагрузки страницы.
no-matches = Ничего не найдено
no-matches-text = Попробуйте другие слова или другую подборку.
clear-filters = Показать все обращения
select = Выбор
select-all = Выбрать все
select-ticket = Выбрать #{ $id }
selected = Выбрано: { $count }
clear-selection = Снять выбор
take = Взять себе
more-actions = Другие действия…
bulk-actions = Массовые действия
bulk-title = Изменить { $count } { $count ->
        [one] обращение
        [few] обращения
       *[many] обращений
    }
bulk-done = Готово: { $count } { $count ->
        [one] обращение
        [few] обращения
       *[many] обращений
    }
bulk-failed = Не удалось изменить { $count } { $count ->
        [one] обращение
        [few] обращения
       *[many] обращений
    }
bulk-reply-warning = Это сообщение получат клиенты всех выбранных обращений.
action = Действие
apply = Применить
param-tag = Метка
param-text = Текст
param-priority = Приоритет
param-reason = Причина
shortcuts = Горячие клавиши
key-next = Следующее обращение
key-previous = Предыдущее обращение
key-open = Открыть обращение
key-select = Выбрать или снять выбор
key-priority = Изменить приоритет

## Ticket

customer = Клиент
details = Сведения
created = Создано
add-tag = Добавить метку
add-tag-hint = Введите и нажмите Enter
remove-tag = Убрать метку { $tag }
close-ticket = Закрыть обращение
close-hint = Необязательно. Клиент узнает, что обращение закрыто.
reopen = Открыть снова
mode = Что написать
mode-reply = Ответ
mode-note = Внутренняя заметка
reply-label = Ответ клиенту
note-label = Заметка для сотрудников
make-note = Сделать заметкой
send-anyway = Отправить клиенту
note-warning = Это увидят только сотрудники. Клиенту заметка не отправляется.
reply-stays-closed = Обращение останется закрытым: ответ клиента придёт в #{ $other }.
reply-reopens = После ответа обращение откроется снова.
insert-macro = Вставить макрос…

## Projects

projects = Проекты
projects-text = У каждого свои приоритет, метки, SLA и макросы.
new-project = Новый проект
edit-project = Изменить проект
delete-project = Удалить проект «{ $name }» и его макросы? Закрытые обращения останутся.
archive = В архив
archived = В архиве
restore = Вернуть
sla-off = Выключен
sla-default = По умолчанию
template = Шаблон
template-none = Пустой
template-none-text = Настройте всё сами
template-support = Поддержка
template-feedback = Отзывы
template-contact = Связь с нами
template-billing = Оплата
template-bugs = Ошибки
template-vip = VIP
template-community = Сообщество
field-name = Название
field-slug = Короткое имя
field-description = Описание
field-priority = Приоритет
field-tags = Метки
field-sla_minutes = Срок первого ответа, минуты
field-sla_warn_minutes = Предупредить через, минуты
field-staff_chat_id = ID чата сотрудников
slug-hint = До 32 знаков: a-z, 0-9, _ и -. Потом изменить нельзя.
tags-hint = Ставятся на каждое новое обращение. Через запятую.
sla-hint = Пусто — по умолчанию, 0 — без SLA.
chat-hint = Например, -1001234567890. Пусто — общий чат сотрудников.
new-macro = Новый макрос
edit-named = Изменить { $name }
delete-macro = Удалить макрос «{ $name }»?
macro-shared = Общий
macro-name-hint = До 32 знаков: a-z, 0-9, _ и -. Макрос с таким же названием будет заменён.
macros-general = Эти макросы доступны во всех проектах.
no-macros = Макросов пока нет
no-macros-text = Макрос — это готовый ответ, который можно вставить в сообщение.
placeholders = Подставляются из обращения: { $names }
