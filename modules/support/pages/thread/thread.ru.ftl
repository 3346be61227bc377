conversation = Переписка
earlier = Показать предыдущие
earlier-message = Одно из предыдущих сообщений
today = Сегодня
you = Вы
customer = Клиент
support = Поддержка
by-rule = Автоматическое правило
edited = изменено
forwarded = Переслано от { $from }
spoiler = Показать спойлер
note-label = Внутренняя заметка · видна только сотрудникам
delivery-pending = Отправляется…
delivery-delivered = Доставлено
delivery-failed = Не доставлено
download = Скачать: { $name }
too-large = Файл слишком большой. Откройте его в Telegram.
message = Сообщение
write = Сообщение…
send = Отправить
attach = Прикрепить файлы
remove-file = Убрать { $name }
not-sent = Не отправлено. { $reason }
file-over-limit = Файл { $name } больше { $max } МБ. Уберите его и отправьте через Telegram.
text-over-limit = Слишком много символов: { $length } из { $max }. Отправьте текст по частям.
priority-low = низкий
priority-normal = обычный
priority-high = высокий
file-empty = Файл { $name } пуст. Уберите его, чтобы отправить остальное.
too-many-files = За раз можно отправить до { $max } файлов. Уберите лишние и отправьте их следом.
later = Показать пропущенные сообщения
yesterday = Вчера
news = Новое, пока вы писали
taken-back-label = Ответ отозван · теперь виден только сотрудникам
a-rule = Правило
the-desk = Система
event = { $name ->
    [assigned] { $who } назначает ответственного: { $value }
    [took] { $who } берёт обращение себе
    [unassigned] { $who } снимает ответственного
    [tagged] { $who } добавляет метку «{ $value }»
    [untagged] { $who } снимает метку «{ $value }»
    [priority] { $who } ставит { $value } приоритет
    [closed] { $who } закрывает обращение
    [closed_because] { $who } закрывает обращение: { $value }
    [reopened] { $who } снова открывает обращение
    [snoozed] { $who } откладывает обращение до { $value }
    [woke] Отложенное обращение снова в работе
    [moved] { $who } переносит обращение в проект «{ $value }»
    [subject] { $who } меняет тему на «{ $value }»
    [merged_into] { $who } присоединяет это обращение к { $value }
    [merged_from] { $who } присоединяет { $value } к этому обращению
    [deleted_in_chat] Удалено сообщений в бизнес-чате: { $value }
    [taken_back] { $who } отзывает ответ
    [reply_edited] { $who } исправляет ответ
    [rated] Оценка клиента: { $value } из 5
    [next_sla_breached] Следующий ответ просрочен
    [sla_breached] Первый ответ просрочен
   *[other] { $who } изменяет обращение
}
kind = { $type ->
    [photo] Фото
    [animation] Анимация
    [video] Видео
    [video_note] Видеосообщение
    [audio] Аудио
    [voice] Голосовое сообщение
    [sticker] Стикер
    [document] Файл
    [location] Геопозиция
    [venue] Место
    [contact] Контакт
    [live_photo] Живое фото
    [checklist] Список задач
    [story] История
    [poll] Опрос
   *[other] Это сообщение можно посмотреть в Telegram
}
