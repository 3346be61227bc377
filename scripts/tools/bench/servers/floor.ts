// The least that any bot must do: parse the update and make one call.
const env = Deno.env.toObject();
const sendMessage = `${env.TELEGRAM_API_ROOT}/bot${env.TELEGRAM_BOT_TOKEN}/sendMessage`;

Deno.serve({
  hostname: "127.0.0.1",
  port: 0,
  onListen: ({ port }) => console.log(`listening on http://127.0.0.1:${port}`),
}, async (request) => {
  const { message: { chat, from, text } } = await request.json();
  const reply = text === "/ping" ? "pong" : `chat id: ${chat.id}\nthread id: n/a\nsender id: ${from.id}`;
  const response = await fetch(sendMessage, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ chat_id: chat.id, text: reply }),
  });
  await response.text();
  return new Response();
});
