import assert from "node:assert/strict";
import { until } from "../../../scripts/support/until.ts";

export const discordStep = {
  async "a Discord customer and staff exchange files, through a kill before the first is fetched"(desk) {
    const { telegram, chat, discord } = desk;
    const dana = discord.user("1234567890123456789");
    const file = (name) => ({ kind: "document", name, type: "text/plain", bytes: new TextEncoder().encode(name) });
    const posted = () => telegram.messages(chat.id).filter(({ document }) => document?.file_name === "crash.txt");
    const forged = await discord.post({ ...discord.signed('{"type":1}'), body: '{"type": 1}' });
    assert.equal(forged.status, 401, await forged.text());

    discord.intercept = ({ method }) => method === "GET" ? new Response(null, { status: 503 }) : undefined;
    const sent = await dana.support({ message: "From Discord", file: file("crash.txt") });
    await until(() => sent.answer?.content.includes("Saved"), "the word that it is stored");
    await desk.bot.stop("SIGKILL");
    discord.intercept = undefined;
    await desk.runOn(desk.host);
    await (await sent.repeat()).body.cancel();
    await until(() => posted().length > 0, "the customer's file", 90_000);

    await telegram.user({ id: 1 }).sendFile(file("patch.txt"), { chat, thread: posted()[0].message_thread_id });
    const files = () => dana.messages().flatMap(({ files }) => files);
    await until(() => files().length > 0, "the staff's file");
    assert.deepEqual(files().map(({ bytes }) => new TextDecoder().decode(bytes)), ["patch.txt"]);
    assert.equal(posted().length, 1);
    assert.match(sent.answer.content, /Support has your message/);
    for (const secret of [sent.token, discord.token]) assert.ok(!desk.bot.output().includes(secret));
  },
};
