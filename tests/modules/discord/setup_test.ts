import assert from "node:assert/strict";
import { loadSetups } from "../../../bot/setup.ts";
import { modules } from "../../../modules/mod.ts";
import { doctor } from "../../../scripts/cli/commands/doctor.ts";
import { register } from "../../../scripts/cli/commands/register.ts";
import { selectVariables } from "../../../scripts/cli/deploy/variables.ts";
import { discordBot } from "./support.ts";

async function run(bot, command, { env, ...more } = {}) {
  const lines = [];
  await command({
    modules,
    env: { ...bot.env, PUBLIC_URL: "https://bot.test", KV_URL: ":memory:", ...env },
    print: (line) => lines.push(line),
    fetch: (url, init) => `${url}`.startsWith(`${bot.discord.url}/`) ? fetch(url, init) : bot.telegram.fetch(url, init),
    ...more,
  });
  return lines.join("\n");
}

Deno.test("missing and malformed variables stop the start, with the remedy and without their values", async () => {
  const env = { DISCORD_PUBLIC_KEY: "", DISCORD_BOT_TOKEN: "Bot hunter2hunter2", DISCORD_APPLICATION_ID: "mine" };
  const { message } = await discordBot({ env }).then(assert.fail, (error) => error);
  assert.match(message, /missing env: DISCORD_PUBLIC_KEY \(the Public Key/);
  assert.match(message, /invalid env: DISCORD_BOT_TOKEN \(.*Reset Token/);
  assert.match(message, /invalid env: DISCORD_APPLICATION_ID/);
  assert.doesNotMatch(message, /hunter2/);
});

Deno.test("with none of its variables the bot starts, and says that the module does nothing", async () => {
  await using bot = await discordBot({
    env: { DISCORD_PUBLIC_KEY: "", DISCORD_BOT_TOKEN: "", DISCORD_APPLICATION_ID: "" },
  });
  assert.match(bot.logs.join("\n"), /WARN .*has no application.*set DISCORD_APPLICATION_ID/);
  assert.match(await run(bot, doctor), /FAIL discord: .*has no application/);
  assert.equal((await bot.request("/discord", { method: "POST", body: "{}" })).status, 404);
  assert.deepEqual(bot.discord.requests, []);
});

Deno.test("register publishes /support, and doctor checks it, the keys and the endpoint", async () => {
  await using bot = await discordBot();
  assert.match(await run(bot, register, { dryRun: true }), /discord: PUT [^]*"Написать в поддержку"/);
  assert.deepEqual(bot.discord.requests, []);
  assert.match(
    await run(bot, doctor),
    /FAIL discord: .* no Interactions Endpoint[^]*FAIL discord: \/support is missing/,
  );

  assert.match(await run(bot, register), /discord: \/support .*https:\/\/bot.test\/discord/);
  bot.discord.endpointUrl = "https://bot.test/discord";
  const sound = await run(bot, doctor);
  assert.match(sound, /discord: \/support is published/);
  assert.doesNotMatch(sound, /FAIL discord/);

  bot.discord.commands[0].options.pop();
  const report = await run(bot, doctor, { env: { DISCORD_PUBLIC_KEY: "ab".repeat(32) } });
  assert.match(report, /FAIL discord: DISCORD_PUBLIC_KEY is not[^]*out of date/);
  await assert.rejects(run(bot, register, { env: { DISCORD_BOT_TOKEN: "not.the.token" } }), /rejects the token/);
});

Deno.test("deploy uploads the variables, from the shell too, but no local API root", async () => {
  await using bot = await discordBot();
  const { upload } = selectVariables({ env: bot.env, bots: await loadSetups(modules, bot.env), file: {} });
  assert.deepEqual(
    Object.keys(upload).filter((name) => name.startsWith("DISCORD")),
    ["DISCORD_APPLICATION_ID", "DISCORD_BOT_TOKEN", "DISCORD_PUBLIC_KEY"],
  );
});
