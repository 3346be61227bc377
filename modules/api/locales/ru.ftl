unknown-scope = Области доступа «{ $scope }» нет. Доступные области: { $choices }.
label-too-long = Лимит символов в названии — { $max }.
too-many-keys = Лимит действующих ключей — { $max }. Сначала отзовите один.
no-key = Ключа с таким id нет. Список — /apikey list.
key-of-superior = Этот ключ принадлежит человеку с ролью выше вашей.

setting-reads_per_minute = Запросов на чтение в минуту от одного клиента API
setting-writes_per_minute = Запросов на запись в минуту от одного клиента API
setting-brand_name = Название в веб-приложении
setting-ui_mode = Что предлагает бот: кнопки в чате, приложение или и то и другое
user-setting-ui_pref = Кнопки в чате, приложение или и то и другое
