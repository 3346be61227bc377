unit-of = { $label }: единица
move-up = Выше
move-down = Ниже
remove = Убрать
