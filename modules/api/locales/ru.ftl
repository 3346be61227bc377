unknown-scope = Области доступа «{ $scope }» нет. Доступные области: { $choices }.
label-too-long = Лимит символов в названии — { $max }.
too-many-keys = Лимит действующих ключей — { $max }. Сначала отзовите один.
no-key = Ключа с таким id нет. Список — /apikey list.
key-of-superior = Этот ключ принадлежит человеку с ролью выше вашей.

user-setting-ui_pref = Кнопки в чате, приложение или и то и другое

command-apikey = Создать, показать или отозвать ключи API
apikey-usage =
    /apikey create <область,область> [название] — создать ключ
    /apikey list — показать ключи
    /apikey revoke <id> — сразу отозвать ключ

    Области доступа: { $choices }
apikey-created = Ключ { $id } с доступом { $scopes }:
apikey-keep = Он показывается только один раз. Скопируйте его и удалите это сообщение.
apikey-replaces = Он заменяет ключ { $id }: тот мог до вас не дойти и теперь отозван.
apikey-revoked = Ключ { $id } отозван.
apikey-none = Ключей нет. Создать — /apikey create.
apikey-made = Создан { $time } пользователем { $user }
apikey-unused = Ещё не использовался
apikey-used = Последнее использование: { $time }
apikey-revoked-at = Отозван { $time }

no-user = Пользователя с таким id нет. Сначала он должен написать боту.
no-thread = В этой группе нет такой темы. Бот узнаёт о теме, когда в ней кто-нибудь пишет.
no-photo = Фотографии нет, или бот её не видит.
key-already-created = Этот запрос уже создал ключ { $id }, а секрет показывается только один раз. Если он утерян, отзовите этот ключ и создайте новый.
token-needs-init-data = Токен выдаётся только при входе через Telegram. Передайте X-Telegram-Init-Data.

page-users = Пользователи
page-groups = Группы
page-permissions = Права
page-settings = Настройки
page-keys = Ключи API
page-audit = Журнал действий
page-my_settings = Настройки

setting-brand_name = Название в веб-приложении
setting-brand_name-hint = Ваша компания или команда, как её знают клиенты.
setting-ui_mode = Что бот предлагает под сообщениями
setting-ui_mode-hint = Каждый пользователь может выбрать для себя другое.
setting-ui_mode-chat = Кнопки в чате
setting-ui_mode-webapp = Кнопку приложения
setting-ui_mode-hybrid = И то и другое
setting-reads_per_minute = Запросов на чтение в минуту от одного клиента API
setting-reads_per_minute-hint = Запросы консоли тоже считаются, поэтому малое число замедлит команду.
setting-writes_per_minute = Запросов на запись в минуту от одного клиента API
setting-writes_per_minute-hint = Каждый ответ или изменение в консоли — один запрос.
