title = { $days ->
    [one] Today
   *[other] The last { $days } days
}
totals =
    Messages: { $messages }
    People who wrote: { $writers }
    Reactions: { $reactions }
    Joined: { $joins } · left: { $leaves }
top = Top members by messages
by-day = { $step ->
    [1] Messages by day
   *[other] Messages in each { $step } days
}
by-hour = By hour, { $zone }
nothing = Nothing has been counted here { $days ->
    [one] today
   *[other] in the last { $days } days
}. If people have been writing, make the bot an admin so that it sees their messages.
mine-title = { $days ->
    [one] Your day
   *[other] Your last { $days } days
}
mine =
    Messages: { $messages } ({ $share }% of all)
    Reactions given: { $reactions }
mine-rank =
    Rank: { $rank } of { $writers }
    Streak: { $streak ->
        [one] { $streak } day
       *[other] { $streak } days
    }
mine-nothing = No messages of yours have been counted here { $days ->
    [one] today
   *[other] in the last { $days } days
}. Commands do not count.
bad-period = Choose 7d, 30d or 90d, as in /{ $command } 30d.
anonymous = You are writing as a group or channel, so I cannot tell who you are. Send /mystats as yourself.
staff-chat = Staff chats are not counted. The owner can change that: /config stats.staff_chats on
no-group = The bot knows no group { $id }.
setting-group-statistics = Group statistics
