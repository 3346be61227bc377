not-built-title = The web app is not built yet
not-built-remedy = Run this where the bot is installed, then reload the page. The bot and its API work without it.
needs-script = This app needs JavaScript. You can also use the bot in its chat.

## In the chat

open-app = Open App
app-offer = Here is the app. If your Telegram is too old to open it, use the chat: /help lists the commands.
app-offer-group = The app opens from a private chat with me. Send /app there.
app-unavailable = The app is not available here. /help lists what I can do in the chat.
