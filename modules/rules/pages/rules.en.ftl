title = Rules
subtitle = What the desk does by itself. Rules run from top to bottom.
new = New rule
edit-title = Edit rule
empty-title = No rules yet
empty-text = A rule can tag, assign, answer or close a ticket as soon as something happens to it.
when = When
if = If
then = Then
off = Off
enabled = Enabled
enabled-named = Enabled: { $name }
deleted = Rule deleted
delete-question = Delete “{ $name }”? This cannot be undone.
runs = { $count ->
    [0] Never run
    [one] { $count } run
   *[other] { $count } runs
}
errors = { $count ->
    [one] { $count } error
   *[other] { $count } errors
}
cooldown-of = Cooldown { $span }
last-run = Last run: { $when }
last-error = Last error, { $when }, ticket #{ $ticket }. { $action }: { $detail }
quoted = “{ $text }”
nothing = not set

name = Name
trigger = Trigger
cooldown = Cooldown, seconds
cooldown-hint = The least time between two runs on one ticket.
no-conditions = With no conditions, the rule runs every time.
after = After, seconds
any-conditions = One condition is enough.
all-conditions = Every condition must be met. Letter case is ignored.
condition-number = Condition { $number }
action-number = Action { $number }
add-condition = Add a condition
add-action = Add an action
remove = Remove
field = Field
operator = Operator
value = Value
values = Values
one-a-line = One on each line.
choose-one = Tick at least one.
action = Action
wrong-trigger = This trigger does not carry this field. Choose another.
unknown-action = This action's module is off. Choose another.
fix-fields = Correct the marked fields and try again.

trial = Dry run
trial-hint = Tries the rule as it is written here on a real ticket. Nothing is changed or sent.
trial-run = Try it
ticket = Ticket number
text-hint = If empty, the ticket's preview.
tag-hint = If empty, the ticket's newest tag.
would-run = The rule would run.
would-not-run = The rule would not run.
met = Met
not-met = Not met
actual = Found: { $value }
