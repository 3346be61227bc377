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
cooldown-of = Пауза { $span }
last-run = Последний запуск: { $when }
last-error = Последняя ошибка: { $when }, обращение #{ $ticket }. { $action }: { $detail }
quoted = «{ $text }»
nothing = не задано

name = Название
trigger = Событие
cooldown = Пауза, секунды
cooldown-hint = Наименьшее время между запусками для одного обращения.
no-conditions = Без условий правило срабатывает каждый раз.
after = Через, секунд
any-conditions = Достаточно одного условия.
all-conditions = Должны выполняться все условия. Регистр не учитывается.
condition-number = Условие { $number }
action-number = Действие { $number }
add-condition = Добавить условие
add-action = Добавить действие
remove = Убрать
field = Поле
operator = Сравнение
value = Значение
values = Значения
one-a-line = По одному в строке.
choose-one = Отметьте хотя бы одно.
action = Действие
wrong-trigger = У этого события нет такого поля. Выберите другое.
unknown-action = Модуль этого действия выключен. Выберите другое.
fix-fields = Исправьте отмеченные поля и повторите.

trial = Пробный запуск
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
