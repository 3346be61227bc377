title = Правила
subtitle = Что поддержка делает сама. Правила выполняются сверху вниз.
new = Новое правило
edit-title = Изменение правила
empty-title = Правил пока нет
empty-text = Правило может поставить метку, назначить ответственного, ответить или закрыть обращение, как только с ним что-то произойдёт.
when = Когда
if = Если
then = Тогда
off = Выключено
enabled = Включено
enabled-named = Включено: { $name }
deleted = Правило удалено
delete-question = Удалить «{ $name }»? Отменить это нельзя.
runs = { $count ->
    [0] Не запускалось
    [one] { $count } запуск
    [few] { $count } запуска
   *[many] { $count } запусков
}
errors = { $count ->
    [one] { $count } ошибка
    [few] { $count } ошибки
   *[many] { $count } ошибок
}
cooldown-of = Не чаще раза в { $span }
last-run = Последний запуск: { $when }
last-error = Последняя ошибка: { $when }, обращение #{ $ticket }. { $action }: { $detail }
quoted = «{ $text }»
nothing = не задано

name = Название
trigger = Что происходит
cooldown = Не повторять в течение
cooldown-hint = Сработав на обращении, правило пропускает его это время.
no-conditions = Без условий правило срабатывает каждый раз.
after = Как долго
any-conditions = Любое из условий
all-conditions = Все условия
condition-number = Условие { $number }
add-condition = Добавить условие
field = Что проверить
operator = Сравнение
value = Значение
values = Значения
one-a-line = По одному в строке.
choose-one = Отметьте хотя бы одно.
wrong-trigger = При таком событии это неизвестно. Выберите другое.
fix-fields = Исправьте отмеченные поля и повторите.

trial = Проверка на обращении
trial-hint = Проверяет правило из формы на настоящем обращении. Ничего не меняется и не отправляется.
trial-run = Проверить
ticket = Номер обращения
text-hint = Если пусто — текст из превью обращения.
tag-hint = Если пусто — последняя метка обращения.
would-run = Правило сработает.
would-not-run = Правило не сработает.
met = Да
not-met = Нет
actual = В обращении: { $value }
cooldown-range = Не больше 30 дней.
after-range = Укажите от минуты до года.
working-time = Считать только рабочее время
working-time-hint = При восьмичасовом дне 16 часов — это два рабочих дня.
wait = { $trigger }: { $span }
wait-working = { $trigger }: { $span } рабочего времени
match = Сколько условий должно выполняться
joined-all = и { $condition }
joined-any = или { $condition }
moved-to = «{ $name }» теперь на месте { $place } из { $count }
nobody = никто
no-assignee = Никто
sla-running = Срок идёт
sla-warned = Срок истекает
sla-breached = Просрочен
sla-met = Ответили в срок
sla-missed = Ответили с опозданием
sla-void = Закрыто без ответа
