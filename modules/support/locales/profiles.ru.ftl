command-newticket = Написать пользователю первым
command-customer = Заметки и поля клиента
command-texts = Изменить тексты для клиентов

## Writing first

usage-newticket = Напишите /newticket, @имя или id и сообщение. Чтобы выбрать проект: /newticket @kim project:billing Ваш счёт готов.
outreach-started = Обращение #{ $ticket } ({ $name }) создано, сообщение отправляется.
outreach-joined = В этом проекте уже открыто обращение #{ $ticket } ({ $name }), сообщение уйдёт туда.
outreach-never-started = Пользователь { $who } не запускал бота, и бот не может написать первым. Попросите открыть бота и нажать «Старт».
outreach-blocked = Пользователь { $who } заблокировал бота. Попросите разблокировать его и нажать «Старт».
outreach-banned = Пользователь { $who } заблокирован и не сможет ответить. Сначала снимите блокировку.
outreach-restricted = Пользователь { $who } ждёт одобрения и не сможет ответить. Сначала одобрите его.
outreach-note = Обращение нельзя начать с заметки. Напишите то, что прочтёт клиент.

## Notes and fields

usage-customer =
    В теме обращения или указав сначала @имя, id или #12:
    /customer показывает, что известно о клиенте
    /customer note <текст>, /customer unnote <номер>
    /customer set <поле> <значение>, /customer unset <поле>
customer-unknown = Я не знаю пользователя { $who }. Проверьте имя или id либо попросите открыть бота и нажать «Старт».
customer-tickets = Обращений: { $total }, открытых: { $open }
customer-did-note = Заметка сохранена. Клиент её не видит.
customer-did-unnote = Заметка удалена.
customer-did-set = Поле сохранено. Клиент его не видит.
customer-did-unset = Поле удалено.
customer-no-note = У этого клиента нет заметки { $note }. Список покажет /customer.
customer-too-many-fields = Полей у клиента может быть не больше { $max }. Сначала удалите одно.
customer-too-many-notes = Заметок о клиенте может быть не больше { $max }. Сначала удалите одну.
card-more = Ещё { $count } покажет /customer.
upload-quota = Ваши прежние файлы ещё ждут доставки, а ждать могут не больше { $count } файлов или { $mib } МиБ. Этот файл не сохранён: отправьте его позже.

## The operator's words

words-language = ru
welcome-again = Напишите свой вопрос здесь, и мы ответим в этом чате.
usage-texts =
    /texts <название> показывает текст и его подстановки
    /texts <название> <язык> <слова> меняет его, например /texts receipt ru Приняли, { "{first_name}" }!
    /texts reset <название> <язык> возвращает прежний
words-saved = Текст «{ $name }» изменён для языка { $language }.
words-reset = Текст «{ $name }» для языка { $language } снова прежний.
words-unknown = Текста «{ $name }» нет. Есть такие: { $choices }.
words-placeholder = В этом тексте нет подстановки { $given }. Есть такие: { $choices }.
words-languages = Тексты можно изменить не больше чем для { $max } языков. Сначала сбросьте тексты одного из них.
words-label-welcome = Приветствие
words-label-welcome_again = Ответ на повторный /start
words-label-project_chosen = Ссылка выбрала проект
words-label-project_unknown = Ссылка не ведёт в открытый проект
words-label-receipt = Подтверждение нового обращения
words-label-away = В нерабочее время
words-label-closed = Обращение закрыто
words-label-reopened = Обращение снова открыто
words-label-rating_request = Просьба об оценке
words-label-rating_thanks = Благодарность за оценку
words-label-phone_request = Просьба о необязательном номере телефона
words-label-phone_first = Просьба об обязательном номере, после /start
words-label-phone_required = Сообщение ждёт номера
words-label-phone_overdue = Номера ждёт слишком много сообщений
words-label-phone_not_own = Чужой контакт
words-label-phone_button = Кнопка отправки номера
words-label-phone_thanks = Благодарность за номер
words-label-flood = Слишком много сообщений
words-label-banned = Заблокированному пользователю
words-label-edit_lost = Правка не дошла
