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
note = Внутренняя заметка
note-label = Внутренняя заметка · видна только сотрудникам
delivery-pending = Отправляется…
delivery-delivered = Доставлено
delivery-failed = Не доставлено
download = Скачать: { $name }
too-large = Файл слишком большой. Откройте его в Telegram.
message = Сообщение
write = Сообщение…
send = Отправить
add-note = Добавить заметку
attach = Прикрепить файл
remove-file = Убрать файл
not-sent = Не отправлено. { $reason }
file-over-limit = Здесь можно отправить файл до { $max } МБ. Этот отправьте через Telegram.
text-over-limit = Слишком много символов: { $length } из { $max }. Отправьте текст по частям.
priority-low = низкий
priority-normal = обычный
priority-high = высокий
event = { $name ->
    [assigned] Назначен ответственный
    [unassigned] Ответственный снят
    [tagged] Добавлена метка
    [untagged] Снята метка
    [priority] Приоритет
    [closed] Закрыто
    [reopened] Открыто снова
    [snoozed] Отложено до
    [woke] Снова в работе
    [moved] Перенесено в проект
    [subject] Тема
    [merged_into] Объединено с
    [merged_from] Продолжает историю
    [taken_back] Отозван ответ, запись
    [reply_edited] Исправлен ответ, запись
    [rated] Оценка
    [next_sla_breached] Следующий ответ просрочен
    [sla_breached] Нарушен SLA
   *[other] { $name }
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
