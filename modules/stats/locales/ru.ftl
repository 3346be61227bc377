title = За { $days } { $days ->
    [one] день
    [few] дня
   *[many] дней
}
totals =
    Сообщений: { $messages }
    Писали участников: { $writers }
    Реакций: { $reactions }
    Вступили: { $joins } · вышли: { $leaves }
top = Кто пишет больше всех
by-day = { $step ->
    [1] Сообщения по дням
    [few] Сообщения за каждые { $step } дня
   *[many] Сообщения за каждые { $step } дней
}
by-hour = По часам, { $zone }
nothing = За { $days } дн. здесь ничего не учтено. Если в группе писали, сделайте бота администратором, чтобы он видел сообщения.
mine-title = Ваша статистика за { $days } { $days ->
    [one] день
    [few] дня
   *[many] дней
}
mine =
    Сообщений: { $messages } ({ $share }% от всех)
    Поставлено реакций: { $reactions }
mine-rank =
    Место: { $rank } из { $writers }
    Дней подряд: { $streak }
mine-nothing = За { $days } дн. ваших сообщений здесь не учтено. Команды не считаются.
bad-period = Выберите 7d, 30d или 90d, например /{ $command } 30d.
anonymous = Вы пишете от имени группы или канала, поэтому я не знаю, кто вы. Отправьте /mystats от своего имени.
staff-chat = В чатах поддержки статистика не ведётся. Владелец может её включить: /config stats.staff_chats on
no-group = Бот не знает группы { $id }.

command-stats = Активность группы: 7d, 30d или 90d
command-mystats = Ваши сообщения, место и серия дней
page-stats = Статистика групп
feature-stats_view = Просмотр статистики групп
feature-stats_view-description = Видеть сводку любой группы и вызывать /stats там, где участникам нельзя
feature-stats_export = Экспорт статистики групп
feature-stats_export-description = Скачивать данные любой группы в CSV

setting-group-statistics = Статистика групп
setting-time_zone = Часовой пояс статистики
setting-time_zone-hint = Определяет день и час новых сообщений. Прежние данные не меняются.
setting-retention_days = Хранить статистику
setting-retention_days-hint = Более старые данные удаляются безвозвратно.
setting-public = /stats доступна всем участникам
setting-public-hint = Иначе только администраторам группы и тем, кому разрешён просмотр статистики.
setting-staff_chats = Учитывать и чаты поддержки
setting-staff_chats-hint = Группы, в которых команда отвечает на обращения.
