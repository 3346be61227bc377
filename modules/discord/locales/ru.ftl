## For customers

button-reply = Ответить
typing-unseen = Сообщения, набранные здесь, никто не увидит. Нажмите «Ответить» или используйте /support.
form-title = Написать в поддержку
form-reply = Ответ на обращение #{ $ticket }
form-message = Ваше сообщение
form-file = Файл, если нужен
form-empty = Ничего не отправлено: напишите сообщение или приложите файл.
unknown-interaction = Эта команда или кнопка больше не работает. Используйте /support.
received = Поддержка получила ваше сообщение (обращение #{ $ticket }). Ответ придёт в личные сообщения — не закрывайте их.
stored-waiting = Сохранено, но ещё не передано в поддержку. Отправлять повторно не нужно.
not-stored = Не удалось сохранить, поэтому поддержка этого не получила. Повторите через минуту.
file-too-large = Файл { $name } не передан: он больше { $max } МБ. Пришлите файл поменьше или ссылку.
file-lost = Файл { $name } не передан: его не удалось получить из Discord. Пришлите его ещё раз.
file-missing-note = [Приложенный файл { $name } не дошёл.]

## For staff

reason-closed = у клиента закрыты личные сообщения в Discord, или он заблокировал бота
reason-no-server = у клиента больше нет общего с ботом сервера Discord
reason-refused = Discord отказал: { $message } ({ $code })
reason-busy = Discord просит бота подождать
reason-unreachable = Discord не отвечает
reason-token = Discord отклоняет токен бота
reason-edit-too-long = новый текст не помещается в сообщение Discord, отправьте его новым ответом
incident-token = Discord отклоняет DISCORD_BOT_TOKEN, поэтому ответы клиентам в Discord ждут. Сбросьте токен в разделе Bot на discord.com/developers/applications, задайте переменную и перезапустите бота.
