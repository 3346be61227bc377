pong = pong
last-ping = last ping: { $time }
never = never
the-answer = The answer.
