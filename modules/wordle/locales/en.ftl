hard-mode-on = Hard mode is on: your guesses must keep every 🟩 in place and use every 🟨.
hard-mode-off = Hard mode is off.
not-five-letters = A guess is one word of five letters, A to Z.
unknown-word = { $word } is not in the word list.
must-keep = Hard mode: letter { $place } must be { $letter }.
must-use =
    { $times ->
        [1] Hard mode: the guess must contain { $letter }.
       *[other] Hard mode: the guess must contain { $letter } { $times } times.
    }

## HTML

intro =
    Guess the five-letter word.
    🟩 right letter, right place
    🟨 right letter, wrong place
    ⬜ not in the word
possible = Still possible: { $letters }
