## Plain text. A notice may be a button's answer, which holds 200 characters.

give-up = Give up
play-again = Play again
daily = Daily puzzle
share = Share
daily-title = { $game } daily { $day }
erased-player = Someone
too-long = A guess has { $limit } characters at most.
no-try-used = { $reason } No try used.
repeated = { $guess } has already been guessed.
stale = That round is over. Send /{ $command } for the current one.
no-round = No round is open. Send /{ $command } to start one.
round-open = Finish or give up the open round first.
only-players = Only someone who has guessed in this round can give it up.
daily-done = Today's puzzle has been played here. The next one comes at 00:00 UTC.
daily-elsewhere = You have played this daily puzzle in another chat, so you sit this one out.
anonymous = Statistics and settings belong to users. Send this as yourself, not as a group or channel.
share-result = Share your result
share-statistics = Share your statistics
figure-played = Played
figure-win-rate = Win rate
figure-streak = Current streak
figure-best-streak = Best streak
game-figure = { $game } · { $figure }

## HTML. Variables arrive escaped.

prompt =
    { $left ->
        [one] { $left } try
       *[other] { $left } tries
    } left. Reply to this message, or send /{ $command } and your guess.
won =
    🎉 Solved in { $tries ->
        [one] { $tries } try
       *[other] { $tries } tries
    }: <b>{ $answer }</b>
won-by =
    🎉 { $solver } solved it in { $tries ->
        [one] { $tries } try
       *[other] { $tries } tries
    }: <b>{ $answer }</b>
lost = Out of tries.
conceded = Round given up.
expired = This round expired after a day without a guess.
restarted = This round's answer has left the game, so the round starts afresh. Nothing was counted.
superseded = The round from before this group's upgrade gives way to the new one. Nothing was counted.
answer = The answer was <b>{ $answer }</b>.
players = Played by { $names }.
statistics = <b>{ $game } statistics: { $name }</b>
chart = <b>Wins by tries</b>
leaderboard = <b>Leaderboard</b>
empty-leaderboard = No round has been finished here yet.
standing = { $rank }. { $name }: { $solved } solved, { $won } of { $played } won
