visitor = Посетитель
name-verified = { $name } (подтверждено)
name-unverified = { $name } (не подтверждено)

no-credential = В запросе нужен заголовок «Authorization: Bearer» с секретом длиной от 32 до 128 букв и цифр.
no-site-secret = Сайт передал ваш токен, но чату нечем его проверить. Владельцу нужно задать livechat.secret.
token-signature = Ваш токен с сайта не подписан секретом чата (HS256). Обновите страницу или сообщите владельцу сайта.
token-claims = В вашем токене с сайта нужен id в «sub»; «name» и «email» должны быть текстом, а «exp» — числом. Сообщите владельцу сайта.
token-expired = Срок входа истёк. Обновите страницу, чтобы продолжить.

bad-body = Тело запроса должно быть объектом JSON.
bad-field = Поле «{ $field }» отсутствует или заполнено неверно.
text-empty = Сначала напишите сообщение.
text-too-long = Лимит символов в сообщении — { $max }. Отправьте его по частям.
name-required = Укажите ваше имя.
email-required = Укажите вашу электронную почту.
email-malformed = Проверьте адрес почты: он должен выглядеть как name@example.com.
files-off = Этот чат не принимает файлы. Опишите вопрос словами.
file-too-big = Файл должен быть не больше { $mb } МБ. Отправьте файл поменьше или ссылку на него.
file-empty = Этот файл пустой. Выберите другой.

limit-address = Из вашей сети пришло слишком много запросов. Повторите через { $minutes } мин.
limit-files = Из вашей сети пришло слишком много файлов. Напишите текстом или повторите через { $minutes } мин.
limit-busy = Чат сейчас перегружен. Повторите через { $minutes } мин.
try-again = У нас что-то пошло не так. Попробуйте ещё раз.
write-first = Сначала отправьте сообщение.
not-possible = В этом чате так сделать нельзя.

join-question =
    Продолжить здесь переписку с сайта? Наши ответы будут приходить в этот аккаунт Telegram.

    Соглашайтесь, только если вы сами только что нажали «Продолжить в Telegram». Если ссылку вам кто-то прислал, ничего не нажимайте.
join-button = Продолжить здесь
joined = Готово. Наши ответы будут приходить сюда, и писать нам тоже можно здесь.
link-gone = Ссылка уже использована или устарела. Нажмите «Продолжить в Telegram» в чате на сайте, чтобы получить новую.

setting-group-website_chat = Чат на сайте
setting-group-website_chat_limits = Лимиты чата на сайте
setting-title = Заголовок чата
setting-color = Цвет чата
setting-language = Язык чата
setting-language-hint = Если не задан, каждый посетитель видит язык своего браузера.
setting-ask_name = Спрашивать у посетителей имя
setting-ask_name-off = Не спрашивать
setting-ask_name-optional = Спрашивать
setting-ask_name-required = Требовать
setting-ask_email = Спрашивать у посетителей электронную почту
setting-ask_email-off = Не спрашивать
setting-ask_email-optional = Спрашивать
setting-ask_email-required = Требовать
setting-sites = Сайты, которым можно показывать чат
setting-sites-hint = По одному в строке, например https://example.com. Одна * разрешает любой сайт.
setting-secret = Секрет, которым ваш сайт подтверждает своих пользователей
setting-secret-hint = От 16 символов. Храните его на сервере: с ним можно прочитать чат любого вошедшего пользователя.
setting-telegram = Предлагать продолжить в Telegram
setting-file_mb = Наибольший файл от посетителя, МБ
setting-file_mb-hint = 0 отключает файлы от посетителей.
setting-visitors_per_address = Новых посетителей в час с одного адреса
setting-visitors_overall = Новых посетителей в час всего
setting-messages_per_address = Сообщений в час с одного адреса
setting-messages_overall = Сообщений в час всего
setting-uploads_per_address = Файлов в час с одного адреса
setting-uploads_overall = Файлов в час всего
setting-upload_mb_per_address = МБ файлов в час с одного адреса
setting-upload_mb_overall = МБ файлов в час всего
setting-requests_per_minute = Запросов в минуту с одного адреса
page-livechat = Чат на сайте
