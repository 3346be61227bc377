command-info = Показать id чата, темы и отправителя
command-help = Список команд
info =
    id чата: { $chat }
    id темы: { $thread }
    id отправителя: { $sender }
no-id = нет
