command-lang = Выбрать язык
command-settings = Изменить свои настройки
command-mydata = Скачать или удалить свои данные
command-user = Роль, доступы и активность пользователя
command-role = Изменить роль пользователя
command-ban = Забанить пользователя
command-unban = Снять бан
command-grant = Выдать доступ к функции
command-revoke = Отозвать доступ к функции
command-audit = Журнал действий
command-broadcast = Разослать объявление всем пользователям
command-config = Посмотреть или изменить настройки бота
command-group = Включить или выключить модули в группе
command-thread = Выбрать модули для этой темы
user-setting-broadcasts = Получать объявления

usage-role =
    /role <пользователь> <restricted | user | moderator | admin>
    Пример: /role @alice moderator
usage-ban =
    /ban <пользователь> [срок]
    Пример: /ban @alice 7д
usage-unban =
    /unban <пользователь>
    Пример: /unban @alice
usage-user =
    /user <пользователь>
    Пример: /user @alice
usage-grant =
    /grant <пользователь> <функция> [срок]
    Пример: /grant @alice reports 30д
usage-revoke =
    /revoke <пользователь> <функция>
    Пример: /revoke @alice reports
usage-group =
    /group on <модуль>, /group off <модуль>
    Для администраторов бота: /group enable, /group disable
    Пример: /group off wordle
usage-thread =
    /thread allow <модули>, /thread deny <модули>, /thread clear
    Пример: /thread allow wordle loldle
usage-config =
    /config <имя> покажет описание настройки.
    Для владельца: /config <имя> <значение>, /config reset <имя>
    Пример: /config bot.approval on
usage-audit = Пример: /audit
usage-broadcast =
    /broadcast <текст> или /broadcast в ответ на сообщение, которое нужно разослать. Сначала я покажу, как оно выглядит.
    Пример: /broadcast Мы снова работаем.
usage-lang =
    /lang [язык | auto]
    Пример: /lang en
usage-settings =
    /settings <имя> <значение>, /settings reset <имя>
    Пример: /settings admin.broadcasts off
usage-mydata = Пример: /mydata

not-understood = Не удалось разобрать команду.
too-many-words = В команде есть лишние слова.
no-target = Укажите id или @имя пользователя либо ответьте на его сообщение.
not-a-person = Это не человек: у ботов, групп и каналов нет ролей.
unknown-username = Я не знаю пользователя { $name }. Укажите его id или ответьте на его сообщение.
unknown-user = Я не знаю пользователя { $id }.
id-or-reply = Вы ответили на сообщение, но { $id } похоже на id незнакомого мне пользователя. Если это срок, добавьте единицу.
bad-duration = Укажите срок вида 30м, 12ч, 7д, 2н или 1д12ч, не больше 3650 дней.
write-as-yourself = Отправьте команду от своего имени, а не от имени группы или канала.
not-your-button = Это чужие кнопки. Отправьте команду сами.
stale-button = Эта кнопка больше не работает. Отправьте команду ещё раз.
delete-it-yourself = Не удалось удалить ваше сообщение. Если в нём есть секрет, удалите его сами.

role-banned = забанен
role-restricted = ограничен
role-user = пользователь
role-moderator = модератор
role-admin = администратор
role-owner = владелец
term-until = до { $time }
term-open = бессрочно
standing = { $user } теперь { $role }.
name-a-role = Укажите одну из ролей.
not-banned = Этот пользователь не забанен.
no-features = Во включённых модулях нет функций с отдельным доступом.
name-a-feature = Укажите одну из функций: { $choices }.
granted = { $user }: доступ к { $feature } выдан { $term }.
revoked = { $user }: доступ к { $feature } отозван.
revoked-but-role = { $user }: личный доступ к { $feature } отозван, но функция остаётся доступной по роли.
user-card =
    { $user }
    Роль: { $role }
    Доступы: { $grants }
    Язык: { $language }
    Личный чат: { $dm ->
        [open] открыт
        [blocked] бот заблокирован
       *[none] не начат
    }
    Первое появление: { $since }

group-enabled = Я включён в группе { $title } ({ $id }).
group-disabled = Я выключен в группе { $title } ({ $id }): модули из списка здесь не работают.
no-topics = В этой группе нет тем. Модули переключает команда /group.
topic-open = { $topic }: здесь работают все модули группы.
topic-allow = { $topic }: здесь работают только эти модули: { $modules }.
topic-deny = { $topic }: здесь не работают эти модули: { $modules }.

value-on = вкл.
value-off = выкл.
value-unset = не задано
value-hidden = задано, скрыто
value-private = видно в личном чате
no-such-setting = Такой настройки нет. Отправьте команду без параметров, чтобы увидеть список.
misspelt-setting = Такой настройки нет. Может быть, { $closest }?
name-a-value = Добавьте новое значение.
config-saved = Настройка { $name } сохранена.
config-reset = Настройка { $name } сброшена: действует переменная окружения или значение по умолчанию.
config-card =
    { $name } = { $value }
    { $label }
    Источник: { $source ->
        [stored] задано владельцем
        [env] окружение
       *[default] по умолчанию
    }
    Переменная: { $variable }
settings-of = Настройки: { $user }
language-now = Ваш язык: { $language }.
language-automatic = Как в Telegram

audit-empty = В журнале нет записей.
audit-older = Раньше »
audit-newest = « К новым

data-menu = Вы можете скачать всё, что я о вас храню, или удалить эти данные.
data-export = Скачать
data-erase = Удалить
data-erase-question = Удалить ваш профиль, настройки и данные во всех модулях? Отменить это нельзя. Останутся ваш id, роль, бан (если есть), доступы и записи в журнале действий.
data-erase-yes = Да, удалить
data-keep = Оставить
data-erased = Профиль и настройки удалены, модули удаляют остальное. Если вы обратитесь ко мне снова, я заново запишу ваше имя.

broadcast-question = Отправить сообщение выше всем, кто получает объявления?
broadcast-send = Отправить
broadcast-cancel = Отмена
broadcast-pause = Приостановить
broadcast-resume = Продолжить
broadcast-paused = Приостановлено.
broadcast-resumed = Рассылка продолжается.
broadcast-stop = Остановить рассылку
broadcast-stopped = Отменено.
broadcast-progress =
    { $status ->
        [paused] Рассылка приостановлена.
        [done] Рассылка завершена.
        [cancelled] Рассылка отменена.
       *[sending] Идёт рассылка…
    }
    Отправлено: { $sent }. Не доставлено: { $failed }. Пропущено: { $skipped }.
broadcast-already =
    { $status ->
        [draft] Эта рассылка ещё не запущена.
        [done] Эта рассылка уже завершена.
        [cancelled] Эта рассылка отменена.
       *[sending] Эта рассылка уже идёт.
    }
broadcast-busy = Сейчас идёт другая рассылка. Дождитесь её конца или остановите её через /broadcast.
broadcast-unknown = Такой рассылки нет. Черновик хранится сутки: создайте новый.
broadcast-invalid = Длина рассылки в символах — от 1 до { $text }, элементов форматирования — не больше { $entities }.
broadcast-uncopyable = Telegram не разрешает копировать это сообщение. Отправьте его содержимое заново.

page-broadcasts = Рассылки
broadcast-test-refused = Telegram не принял пробное сообщение ({ $reason }). Откройте бота в Telegram, нажмите «Запустить» и повторите.
