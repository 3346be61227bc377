agent-assigned = 👤 #{ $ticket } was assigned to you by { $by }.
agent-mention = 📝 A note on #{ $ticket } by { $by } mentions you. Reply to this message to add a note.
agent-reply = 💬 The customer wrote on your ticket #{ $ticket }.
agent-sla = ⏰ Your ticket #{ $ticket } is about to miss its SLA.
agent-notify = 🔔 Please look at #{ $ticket }. Asked by { $by }.
agent-the-desk = the desk
agent-open-topic = Open in the staff chat
agent-open-console = Open in the console
not-an-agent = User { $id } is not an agent. They need the moderator role or above: /role { $id } moderator
did-notify = The notice about #{ $ticket } goes to those who have started the bot and have not turned it off.
action-notify = Notify a person or a role

usage-away = Write /away on, /away off, or just /away to switch.
away-anonymous = You are writing anonymously, so I cannot tell who is away. Send /away in your private chat with me.
agent-is-away = { $name } is away and gets no new tickets. To come back: /away off
agent-is-back = { $name } is back and gets new tickets again.

usage-project-team =
    /project members slug @ann @bob — set its members (or “none”)
    /project assign slug manual, round_robin or least_load — how they get new tickets
projects-members = Members: { $names }
projects-no-members = It has no members, so new tickets stay unassigned. Add some: /project members { $project } @name
projects-round_robin = New tickets go to its members by turn.
projects-least_load = New tickets go to the member who has fewest.
inbox-view-mentions = Mentions

digest-title = 📊 The week from { $from } to { $to }
digest-volume =
    Tickets opened: { $created }, closed: { $closed }
    Messages received: { $received }, replies: { $replied }
digest-first-reply = Median time to a first reply: { $time }
digest-resolution = Median time to close: { $time }
digest-sla = SLA met: { $met } of { $all }
digest-rating = Rating: { $average } (votes: { $count })
digest-now = Active now: { $active }, unassigned: { $unassigned }, overdue: { $overdue }
digest-agent = • { $name } — replies: { $replied }, closed: { $closed }
digest-minutes = { $minutes } min
digest-hours = { $hours } h
too-many-members = A project can have up to { $max } members.
