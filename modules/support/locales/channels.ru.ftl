## To a customer on another channel

channel-welcome = Здравствуйте! Напишите свой вопрос, и мы ответим в этом чате.
channel-rate-by-number = Ответьте числом от 1 (плохо) до 5 (отлично).
channel-empty = Сообщение пустое. Напишите что-нибудь или приложите файл.
channel-empty-file = Файл пустой, поэтому он не отправлен. Выберите другой.
channel-too-long = Сообщение не отправлено: в нём больше { $max } символов. Отправьте его по частям или файлом.
channel-upload-too-large = Файл не отправлен: он больше { $max } МБ. Отправьте файл поменьше или ссылку на него.

## To staff, about what a channel could not carry

channel-off = клиент пришёл через «{ $channel }», а этот модуль выключен. Добавьте его в MODULES и отправьте ещё раз.
channel-no-files = { $channel } не принимает файлы. Отправьте текст ещё раз со ссылкой на файл.
channel-file-too-large = файл занимает { $size } МБ, а { $channel } принимает до { $max } МБ. Отправьте текст ещё раз с файлом поменьше или ссылкой.
channel-file-not-fetched = Telegram отдаёт ботам файлы до 20 МБ. Отправьте текст ещё раз с файлом поменьше или ссылкой.
channel-download-failed = Telegram не отдал файл. Отправьте его ещё раз.
channel-cannot-show = { $channel } не показывает такие сообщения ({ $kind }). Отправьте текст или файл.
channel-cannot-delete = { $channel } не умеет его удалять.
channel-uncertain = канал не ответил, так что сообщение всё же могло дойти.
channel-partly = дошло только начало. { $reason }
channel-words-only = ⚠️ { $channel } не показывает такие сообщения ({ $kind }), поэтому клиент получил его текстом.
channel-still-has = ⚠️ Этот ответ остался у клиента: { $reason } Отправьте поправку.
channel-unreachable = ⚠️ Подтверждение не дошло до клиента, ответы тоже могут не дойти: { $reason }
outreach-channel-off = Пользователь { $who } пришёл через «{ $channel }», а этот модуль выключен. Сначала добавьте его в MODULES.

offers-intro = А пока может помочь вот это:
offer-solved = Это помогло
offer-solved-by = Помогло: «{ $name }»
offer-gone = Это больше недоступно.
