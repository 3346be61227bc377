choose = Choose an article, or search with /faq and a few words.
found = Articles about:
nothing-found = No article matches that. Try other words, or send /faq to see them all.
no-articles = There are no articles yet.
no-article = That article is not available.
previous = ‹ Previous
next = Next ›
too-many-requests = Too many requests. Try again in { $seconds } s.

too-deep = Lists and quotes are nested too deeply. Use seven levels at most.
too-complex = The article has too many links, table cells or styles. Split it in two.
too-many-articles = There can be { $max } articles at most. Delete one first.
bad-file = The file does not make an article ({ $problem }). Correct it and import it again.
bad-front-matter = The front matter must be valid YAML of up to 4,000 characters. Correct it and import the file again.

action-send_article = Send an article
usage-article = Send /article with an article's number or words from its title, such as /article refund.
which-article = Nothing was sent. Choose one and send /article with its number:
needs-desk = Articles are sent to tickets, so this needs the support module. Add it to MODULES.
