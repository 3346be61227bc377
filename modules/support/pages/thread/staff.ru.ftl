history = Сообщения
mode = Что написать
mode-reply = Ответ
mode-note = Заметка
reply-label = Ответ клиенту
note-label = Заметка для сотрудников
reply-placeholder = Ответ клиенту { $name }. Введите / для макроса
note-placeholder = Видно только сотрудникам. Введите @, чтобы позвать коллегу
write-reply = Написать ответ
write-note = Написать внутреннюю заметку
send-reply = Отправить
send-note = Добавить заметку
send-and-close = Отправить и закрыть
make-note = Сделать заметкой
send-anyway = Отправить клиенту
reply-stays-closed = Обращение останется закрытым: ответ клиента придёт в #{ $other }.
reply-reopens = После ответа обращение откроется снова.
merged = Это обращение присоединено к #{ $into }. Пишите там.
channel-no-files = Канал «{ $channel }» не принимает файлы. Уберите их и отправьте ссылку.
file-over-channel = Канал «{ $channel }» принимает файлы до { $max }. Уберите { $name } и отправьте файл поменьше или ссылку.
no-files-in-notes = К заметке нельзя прикрепить файлы. Чтобы отправить их клиенту, выберите «Ответ».
stopped = Пока не отправлено: появились новые сообщения. Прочитайте их и отправьте ещё раз.
viewing = { $names } тоже { $count ->
    [one] смотрит
   *[other] смотрят
} это обращение
typing = { $names } { $count ->
    [one] печатает
   *[other] печатают
}…
formatting = Форматирование
format-bold = Жирный
format-italic = Курсив
format-underline = Подчёркнутый
format-strikethrough = Зачёркнутый
format-code = Код
format-link = Ссылка
format-quote = Цитата
link-words = ссылка
preview = Так это будет выглядеть
suggestions = Подсказки
insert-macro = Вставить макрос
no-macros = В этом проекте пока нет макросов.
macro-runs = При отправке: { $actions }
drop-macro = Не выполнять эти действия
away = Нет на месте
quoting = В ответ на сообщение: { $author }
drop-quote = Убрать цитату
quote = Цитировать
edit-reply = Исправить ответ
edit-hint = Сообщение изменится и в чате клиента.
take-back = Отозвать
take-back-question = Удалить этот ответ из чата клиента? Возможно, он уже прочитан. Сотрудники по-прежнему увидят его здесь.
step = { $action ->
    [tag] добавить метку «{ $value }»
    [untag] снять метку «{ $value }»
    [assign] назначить ответственного: { $value }
    [unassign] снять ответственного
    [set_priority] поставить { $value } приоритет
    [close] закрыть обращение
    [reopen] открыть обращение снова
    [add_internal_note] добавить заметку
    [reply] отправить ещё один ответ
    [snooze] отложить обращение
    [move] перенести в другой проект
    [set_subject] сменить тему на «{ $value }»
   *[other] { $label }
}
