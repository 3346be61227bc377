action-move = Перенести в другой проект
action-set_subject = Изменить тему
action-merge = Объединить с другим обращением
action-take_back = Отозвать ответ
action-edit_reply = Исправить ответ
action-macro = Выполнить макрос
did-move = #{ $ticket } перенесено.
did-set_subject = У #{ $ticket } новая тема.
did-merge = #{ $ticket } объединено.
did-take_back = Ответ в #{ $ticket } отзывается.
did-edit_reply = Ответ в #{ $ticket } исправляется.

history-event-moved = Перенесено в проект
history-event-subject = Тема
history-event-merged_into = Объединено с
history-event-merged_from = Продолжает историю
history-event-taken_back = Отозван ответ, запись
history-event-reply_edited = Исправлен ответ, запись
history-taken-back = отозванный ответ

staff-said = { $reason }
staff-delete-failed = ⚠️ Этот ответ остался у клиента в Telegram: бот может удалить сообщение в течение 48 часов и только пока не заблокирован. Отправьте поправку. ({ $reason })
moved-away = ➡️ { $name }: #{ $ticket } перенесено в «{ $to }». Работа продолжится в чате этого проекта.
moved-here =
    ➡️ { $name }: перенесено сюда из «{ $from }». /history #{ $ticket } покажет, что было раньше.
    Последнее сообщение: { $preview }
replied-elsewhere = 💬 { $name } отвечает из прежнего чата обращения:
merged-away = 🔀 { $name }: #{ $ticket } объединено с #{ $into }. Дальше пишите там.
merged-here =
    🔀 { $name }: сюда присоединено #{ $ticket } «{ $subject }». /history #{ $ticket } покажет его сообщения.
    Последнее сообщение: { $preview }
merged-edited = ✏️ Клиент изменил сообщение в #{ $ticket }, которое присоединено к этому обращению. Теперь в нём:
taken-back-by = ↩️ { $name } отзывает этот ответ.
taken-back-not-found = ⚠️ Я не нахожу этот ответ в чате клиента, поэтому он мог там остаться. Отправьте поправку.
reworded-by = ✏️ { $name } исправляет этот ответ. Теперь в нём:

usage-move = Укажите проект: /move billing. Проекты: { $choices }.
usage-subject = Укажите новую тему: /subject Возврат по заказу 1042
usage-merge = В теме обращения /merge #12 присоединит его к #12. В другом месте укажите оба: /merge #15 #12
usage-editreply = Укажите новый текст: /editreply Отправим в понедельник. Пошлите команду в ответ на нужное сообщение, иначе изменится последний ответ.
which-reply = Не понимаю, о каком ответе речь. Отправьте команду в ответ на него.
move-clash = У клиента уже есть открытое обращение в этом проекте, #{ $other }. Закройте его или объедините их: /merge #{ $ticket } #{ $other }
merge-itself = Обращение нельзя объединить с ним самим. Укажите другое.
merge-other-customer = #{ $ticket } и #{ $into } — обращения разных клиентов. Объединять можно только обращения одного.
merge-too-many = К обращению можно присоединить не больше { $max } других. Просто закройте это.
was-merged = #{ $ticket } объединено с #{ $into }. Используйте то обращение.
not-a-reply = Запись { $seq } в #{ $ticket } — не ответ клиенту. Выберите ответ.
already-taken-back = Этот ответ уже отозван.
edit-undelivered = Этот ответ не дошёл до клиента. Отправьте новый.
edit-no-words = В этом ответе нет текста. Отзовите его и отправьте другой.
edit-into-note = Ответ нельзя исправить на заметку. Отзовите его.
macro-step-failed = Ничего не сделано: не удался шаг «{ $action }». { $reason }
macro-in-macro = Макрос не может запускать макрос. Перечислите его действия.
macro-empty = Макросу нужен текст или действие. Добавьте их или удалите макрос.
usage-macro-actions = /macro actions имя tag billing; close — задать его действия (none убирает их)
