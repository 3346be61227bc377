not-built-title = The web app is not built yet
not-built-remedy = Run this where the bot is installed, then reload the page. The bot and its API work without it.
needs-script = This app needs JavaScript. You can also use the bot in its chat.
