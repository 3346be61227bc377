greeting = Здравствуйте, { $name }
welcome = Это служба поддержки { $brand }.
help-title = Чем мы можем помочь?
new-ticket = Новое обращение
new-subtitle = Расскажите, что случилось, и мы ответим здесь.
recent = Последние обращения
see-all = Все
tickets = Ваши обращения
ticket = Обращение
filter = Статус
filter-total = Все
filter-open = Открытые
filter-waiting = С ответом
filter-closed = Закрытые
status-open = Открыто
status-waiting = Есть ответ
status-closed = Закрыто
none-title = Обращений пока нет
none-text = Здесь будут ваши вопросы и наши ответы.
none-match = Обращений с таким статусом нет
ask = Задать вопрос
project = Тема обращения
message = Сообщение
message-placeholder = Опишите вопрос или проблему
message-hint = Если по этой теме уже есть открытое обращение, сообщение попадёт в него.
unread = Непрочитанных ответов: { $count }
send = Отправить
close-ticket = Завершить
close-question = Вопрос решён? В закрытое обращение из приложения писать нельзя, но всегда можно открыть новое.
rate = Обращение закрыто. Как мы справились?
rated = Спасибо! Ваша оценка: { $rating } из 5.
rating = Оценка
stars = { $stars ->
    [one] { $stars } звезда
    [few] { $stars } звезды
   *[many] { $stars } звёзд
}
