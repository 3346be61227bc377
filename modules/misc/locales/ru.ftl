command-ping = Проверить, что бот работает
command-mstats = Показать время последнего пинга
command-fortytwo = Дать ответ
pong = понг
last-ping = последний пинг: { $time }
never = ещё не было
the-answer = Тот самый ответ.
