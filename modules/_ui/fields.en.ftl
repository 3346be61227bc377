unit-of = { $label }: unit
move-up = Move up
move-down = Move down
remove = Remove
