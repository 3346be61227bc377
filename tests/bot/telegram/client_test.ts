import assert from "node:assert/strict";
import { InputFile } from "grammy/web";
import { createApi } from "../../../bot/telegram/client.ts";
import { classifyFault } from "../../../bot/telegram/faults.ts";
import { TelegramSimulator } from "../../../bot/testing/mod.ts";

const config = (token) => ({ token, apiRoot: "http://telegram.test" });

Deno.test("plain calls, calls with nulls and uploads all reach Telegram as grammY would send them", async () => {
  const telegram = new TelegramSimulator();
  await telegram.user({ id: 5 }).send("/start");
  const bodies = [];
  const fetch = (url, init) => bodies.push(init.body) && telegram.fetch(url, init);
  const api = createApi(config(telegram.token), { fetch });
  await api.sendMessage(5, "plain");
  await api.sendMessage(5, 'a "b":null', { reply_markup: null });
  await api.sendDocument(5, new InputFile(new TextEncoder().encode("hi"), "note.txt"));
  assert.deepEqual(bodies.slice(0, 2).map(JSON.parse), ["plain", 'a "b":null'].map((text) => ({ chat_id: 5, text })));
  assert.equal(telegram.messages(5).at(-1).document.file_name, "note.txt");
});

Deno.test("a call that gets no answer is aborted, and its outcome is unknown", async () => {
  let signal;
  const fetch = (_, init) =>
    new Promise((_, reject) => (signal = init.signal).addEventListener("abort", () => reject(signal.reason)));
  const error = await createApi(config("1:secret"), { fetch, timeoutMs: 5 }).sendMessage(5, "x").catch((error) =>
    error
  );
  assert.deepEqual([signal.aborted, classifyFault(error)], [true, { kind: "unknown" }]);
  assert.match(error.error.message, /'sendMessage' timed out/);
});

Deno.test("a file that was uploaded once is uploaded again when it is sent again", async () => {
  const telegram = new TelegramSimulator();
  await telegram.user({ id: 5 }).send("/start");
  const api = createApi(config(telegram.token), { fetch: telegram.fetch });
  const file = new InputFile(new TextEncoder().encode("hi"), "note.txt");
  await api.sendDocument(5, file);
  await api.sendDocument(5, file);
  assert.deepEqual(telegram.messages(5).slice(-2).map(({ document }) => document.file_name), ["note.txt", "note.txt"]);
});
