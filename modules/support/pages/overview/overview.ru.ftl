tickets = Обращения
project = Проект
agent = Сотрудник
rating = Оценка
overview = Обзор
period = Период
days = { $count } { $count ->
        [one] день
        [few] дня
       *[many] дней
    }
new-tickets = Новые обращения
closed-count = Закрыто: { $count }
p90-note = 90% — за { $time }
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
by-channel = По каналам
channel = Канал
opened-by-staff = Начаты сотрудниками
by-project = По проектам
by-agent = По сотрудникам
replies = Ответы
right-now = Сейчас
view-closed = Закрытые
created = Создано
figures = Показатели
now-needs_reply = Ждут ответа
now-overdue = Просрочены
now-unassigned = Не назначены
now-mine = Назначены мне
median-first_response = Первый ответ, медиана
median-resolution = До закрытия, медиана
median-response = Медиана
on-time-sla = Первые ответы в срок
on-time-next_sla = Следующие ответы в срок
no-deadlines = Ответов со сроком не было
deadlines = Ответы со сроком
on-time = В срок
late = С опозданием
gone = Больше нет
poor-ratings = Последние плохие оценки
ticket = Обращение
customer = Клиент
opened-on = Открыто
checklist = Настройка: { $count } из { $total }
checklist-done = Поддержка готова к работе
dismiss = Скрыть
step-done = Готово
step-chat = Подключите чат поддержки
step-chat-unset = Создайте группу в Telegram для команды, добавьте бота, отправьте там /start и нажмите «Сделать чатом поддержки».
step-chat-absent = Бот не может попасть в выбранный чат. Верните его туда или отправьте /start в другой группе и нажмите кнопку.
step-chat-unknown = Telegram не отвечает, и чат не удалось проверить. Загляните через минуту.
step-chat-go = Добавить в группу
step-rights = Выдайте боту права в этом чате
step-rights-advice = Включите в группе темы и назначьте бота администратором с правом управлять ими. У каждого обращения будет своя тема.
no-topics = В группе нет тем. Так тоже можно, но с темами у каждого обращения будет своя.
step-ticket = Получите первое обращение
step-ticket-advice = Напишите боту, как написал бы клиент. Обращение появится во входящих и в чате поддержки.
step-ticket-go = Написать боту
step-colleague = Пригласите коллегу
step-colleague-advice = Коллега получит ссылку и войдёт под своим именем.
step-colleague-go = Пригласить
step-hours = Укажите часы работы
step-hours-advice = Клиенты, написавшие в нерабочее время, узнают, когда вы вернётесь. Пропустите, если работаете круглосуточно.
step-hours-go = Указать часы
