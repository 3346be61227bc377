went-wrong = У нас что-то пошло не так. Попробуйте позже.
not-allowed = У вас нет прав на это действие.
awaiting-approval = Сначала вас должен одобрить администратор. Сообщите ему ваш id: { $id }
only-private = Это работает только в личном чате со мной.
only-group = Это работает только в группе.
slow-down = Слишком часто. Повторите через { $seconds } с.
help-protected = вне меню
help-empty = Здесь для вас нет команд.

file-too-large = Файл слишком большой для показа: боты могут получать из Telegram до 20 МБ.
file-on-disk = Сервер Bot API хранит этот файл на своём диске. Укажите его папку в TELEGRAM_FILES_DIR.
file-not-served = Сервер Bot API не отдаёт этот файл. Если это ваш сервер, укажите его папку в TELEGRAM_FILES_DIR.
file-not-in-folder = Этого файла нет в TELEGRAM_FILES_DIR. Проверьте, что это папка сервера Bot API.
file-outside-folder = Сервер Bot API указал файл вне TELEGRAM_FILES_DIR. Проверьте, что это папка сервера.
file-unreadable = Бот не может прочитать этот файл. Проверьте его права на TELEGRAM_FILES_DIR.
file-gone = В Telegram этого файла больше нет.
needs-role = Для этого нужна роль { $role } или выше.
not-a-user-id = Id пользователя — целое положительное число.
outranked = Можно менять только тех, чья роль ниже вашей.
outside-not-staff = Сотруднику нужен аккаунт Telegram. Выдайте роль его аккаунту там.
join-needs-both = Привязать можно только человека не из Telegram и только к аккаунту Telegram, который знаком боту.
join-already = Этот разговор уже привязан к другому аккаунту Telegram.
role-too-high = Можно выдавать только роли ниже вашей.
ban-in-past = Бан должен заканчиваться в будущем.
grant-in-past = Доступ должен заканчиваться в будущем.
unknown-feature = Функции «{ $feature }» нет. Доступные функции: { $choices }.
feature-not-held = Выдавать и отзывать можно только те функции, которые есть у вас.
unknown-language = Языка «{ $language }» нет. Доступные языки: { $choices }.
not-a-group-id = ID группы — отрицательное число, например -1001234567890.
group-known = Эта группа уже известна. Найдите её в списке групп.
unknown-group = Я не знаю такой группы. Добавьте меня в неё или напишите там что-нибудь.
unknown-module = Модуль «{ $module }» нельзя переключить. Можно эти: { $choices }.
unknown-setting = Настройки «{ $name }» нет.
invalid-setting = Значение не подходит для { $name }: { $problem }

incident-began = ⚠️ Боту нужно ваше внимание.
incident-ended = ✅ Это позади, больше ничего делать не нужно:
incident-token_rejected = Telegram отклоняет токен бота (401), поэтому ничего не отправляется. Скопируйте токен из @BotFather в { $prefix }TELEGRAM_BOT_TOKEN и перезапустите бота.
incident-polling_conflict = Опрос получает 409 Conflict: другая копия бота работает с тем же токеном и забирает его сообщения. Остановите её или дайте ей отдельный токен.
incident-polling_webhook = Опрос получает 409 Conflict: установлен вебхук, поэтому сообщения сюда не приходят. Удалите его командой «{ COMMAND("register") }» или задайте { $prefix }BOT_MODE=webhook.
incident-polling_failed = Опрос раз за разом не удаётся ({ $reason }), поэтому сообщения не приходят. Проверьте сеть и TELEGRAM_API_ROOT.
incident-webhook_secret = Вебхук вызвали с неверным секретом. Если это Telegram, сообщения не приходят: выполните «{ COMMAND("register") }» с тем же { $prefix }TELEGRAM_WEBHOOK_SECRET, что на сервере. Если это посторонний, всё закончится со следующим сообщением боту.
incident-backup_failed = Ежедневная резервная копия не создана ({ $reason }). Проверьте BACKUP_URL, а для бакета и переменные AWS_. Попытка повторяется каждый час.
incident-backup_cut_off = Ежедневное резервное копирование раз за разом обрывается. Проверьте ограничения хостинга по времени и памяти или запускайте команду backup с другой машины. Попытка повторяется каждый час.
incident-old_queue = Что-то ждёт в очереди дольше { $minutes } мин. (в { $lane }). Причина есть в журнале, в строках «a queued item failed», а «{ COMMAND("doctor") }» проверит настройку. Когда причина исчезнет, всё уйдёт само.

setting-approval = Ограничивать новичков до одобрения
setting-approval-hint = Они смогут пользоваться ботом, только когда их одобрят сотрудники.
setting-new_groups = Работать в новых группах сразу
setting-new_groups-hint = Иначе администратор включает бота в каждой новой группе сам.
setting-tag_features = Функции по меткам участников
setting-tag_features-hint = Даёт функцию участникам группы с меткой. Пишите: id группы:метка=функция, через запятую.
setting-audit_days = Срок хранения журнала действий
setting-audit_days-hint = Более старые записи удаляются.
setting-failed_days = Срок хранения неотправленного
setting-failed_days-hint = До этого отправку можно повторить.

# The language of these texts, which decides whether a schema's own English message is shown.
misfit_language = ru
misfit =
    { $misfit ->
        [required] Нужно указать значение.
        [number] Введите число.
        [whole] Введите целое число.
        [boolean] Выберите «да» или «нет».
        [text] Введите текст.
        [short] Слишком коротко: символов должно быть не меньше { $limit }.
        [long] Слишком длинно: символов должно быть не больше { $limit }.
        [few] Слишком мало: укажите не меньше { $limit }.
        [many] Слишком много: укажите не больше { $limit }.
        [least] Введите число не меньше { $limit }.
        [above] Введите число больше { $limit }.
        [most] Введите число не больше { $limit }.
        [below] Введите число меньше { $limit }.
        [url] Введите полный адрес, например https://example.com.
        [email] Введите адрес почты, например name@example.com.
        [date] Введите дату, например 2030-01-31.
        [time] Введите дату и время, например 2030-01-31T09:00:00Z.
        [format] Неверный формат. Проверьте, нет ли лишних пробелов или знаков.
        [choice] Выберите одно из значений: { $limit }.
        [multiple] Введите число, кратное { $limit }.
        [unknown] Такого поля нет. Проверьте название или уберите его.
       *[other] Это значение не подходит. Проверьте его и повторите.
    }
