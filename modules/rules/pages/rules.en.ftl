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
cooldown-of = At most once in { $span }
last-run = Last run: { $when }
last-error = Last error, { $when }, ticket #{ $ticket }. { $action }: { $detail }
quoted = “{ $text }”
nothing = not set

name = Name
trigger = What happens
cooldown = Do not repeat for
cooldown-hint = After it runs on a ticket, the rule skips that ticket for this long.
no-conditions = With no conditions, the rule runs every time.
after = For how long
any-conditions = Any of these
all-conditions = All of these
condition-number = Condition { $number }
add-condition = Add a condition
field = What to check
operator = Comparison
value = Value
values = Values
one-a-line = One on each line.
choose-one = Tick at least one.
wrong-trigger = This is not known when that happens. Choose something else.
fix-fields = Correct the marked fields and try again.

trial = Test on a ticket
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
cooldown-range = The most is 30 days.
after-range = Choose from a minute to a year.
working-time = Count only office hours
working-time-hint = With eight-hour days, 16 hours is two working days.
wait = { $trigger }: { $span }
wait-working = { $trigger }: { $span } of working time
match = How many conditions must be met
joined-all = and { $condition }
joined-any = or { $condition }
moved-to = “{ $name }” is now { $place } of { $count }
nobody = nobody
no-assignee = Nobody
sla-running = In time so far
sla-warned = Nearly due
sla-breached = Overdue
sla-met = Answered in time
sla-missed = Answered late
sla-void = Closed without a reply
