import assert from "node:assert/strict";
import { denoCommand, runDeno, script, serveTelegram, startProcess } from "../support/process.ts";
import { tempFolder } from "../support/temp.ts";

Deno.test("main.ts registers, answers, stops cleanly and remembers across a restart", async () => {
  using folder = tempFolder();
  await using sim = serveTelegram();
  // The real environment wins over .env, which supplies the rest.
  Deno.writeTextFileSync(`${folder.path}/.env`, "\ufeffMODULES = util,misc\r\nTELEGRAM_BOT_TOKEN=1:overridden\r\n");
  const options = { env: sim.env, cwd: folder.path };

  const registered = await runDeno(script("scripts/cli.ts", "register"), options);
  assert.equal(registered.code, 0, registered.output);
  assert.equal(sim.telegram.webhook.url, "https://bot.example/webhook");
  const callsBeforeStart = sim.telegram.calls.length;

  await using first = await startProcess(denoCommand(script("main.ts"), options));
  sim.deliverTo(first.url);
  assert.equal(await sim.ask("/info"), "chat id: 101\nthread id: n/a\nsender id: 101");
  assert.match(await sim.ask("/help"), /\/mstats — .* \(protected\)/);
  assert.equal(await sim.ask("/ping"), "pong");
  const lastPing = await sim.ask("/mstats");
  assert.match(lastPing, /^last ping: \d{4}-.*Z$/);
  assert.equal((await first.stop()).code, 0);

  await using second = await startProcess(denoCommand(script("main.ts"), options));
  sim.deliverTo(second.url);
  assert.equal(await sim.ask("/mstats"), lastPing);
  const others = sim.telegram.calls.slice(callsBeforeStart).filter(({ method }) => method !== "sendMessage");
  assert.deepEqual(others.map(({ method }) => method), ["getMe"]);
});

Deno.test("main.ts lists all that is wrong and exits 1", async () => {
  using folder = tempFolder();
  const { code, output } = await runDeno(script("main.ts"), { env: { MODULES: "utl" }, cwd: folder.path });
  assert.equal(code, 1);
  assert.match(output, /missing env: TELEGRAM_BOT_TOKEN.*missing env: TELEGRAM_WEBHOOK_SECRET.*did you mean "util"/s);
});
