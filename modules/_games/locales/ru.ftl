## Plain text. A notice may be a button's answer, which holds 200 characters.

give-up = Сдаться
play-again = Сыграть ещё
daily = Загадка дня
share = Поделиться
daily-title = { $game }, загадка дня { $day }
erased-player = Кто-то
too-long = Слишком длинно: символов может быть не больше { $limit }.
no-try-used = { $reason } Попытка не потрачена.
repeated = Вариант { $guess } уже был.
stale = Этот раунд окончен. Отправьте /{ $command }, чтобы увидеть текущий.
no-round = Сейчас раунд не идёт. Отправьте /{ $command }, чтобы начать.
round-open = Сначала доиграйте текущий раунд или сдайтесь.
only-players = Сдаться может только тот, кто делал ход в этом раунде.
daily-done = Сегодняшнюю загадку здесь уже разгадывали. Следующая появится в 00:00 UTC.
daily-elsewhere = Вы уже разгадывали эту загадку дня в другом чате, поэтому здесь не участвуете.
anonymous = Статистика и настройки есть только у пользователей. Напишите от своего имени, а не от имени группы или канала.
share-result = Поделиться результатом
share-statistics = Поделиться статистикой
figure-played = Сыграно
figure-win-rate = Доля побед
figure-streak = Текущая серия
figure-best-streak = Лучшая серия
game-figure = { $game } · { $figure }

## HTML. Variables arrive escaped.

prompt =
    { $left ->
        [one] Осталась { $left } попытка
        [few] Осталось { $left } попытки
       *[many] Осталось { $left } попыток
    }. Ответьте на это сообщение или отправьте /{ $command } и свой вариант.
won = 🎉 Угадано с { $tries }-й попытки: <b>{ $answer }</b>
won-by = 🎉 { $solver } угадывает с { $tries }-й попытки: <b>{ $answer }</b>
lost = Попытки закончились.
conceded = Вы сдались.
expired = Раунд закрыт: за сутки не было ни одного хода.
restarted = Загаданного ответа больше нет в игре, поэтому раунд начинается заново. Статистика не изменилась.
superseded = Раунд, начатый до перехода в супергруппу, уступает место новому. Статистика не изменилась.
answer = Правильный ответ: <b>{ $answer }</b>.
players = Играли: { $names }.
statistics = <b>Статистика { $game }: { $name }</b>
chart = <b>Победы по числу попыток</b>
leaderboard = <b>Таблица лидеров</b>
empty-leaderboard = Здесь ещё не сыграно ни одного раунда.
standing = { $rank }. { $name }: угадано { $solved }, побед { $won } из { $played }
