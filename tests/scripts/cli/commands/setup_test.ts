import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { parseEnvFile } from "../../../../bot/hosts/env_file.ts";
import { TelegramSimulator } from "../../../../bot/testing/mod.ts";
import { modules } from "../../../../modules/mod.ts";
import { Dialogue } from "../../../../scripts/cli/commands/setup/dialogue.ts";
import { editEnv, readEnvFile } from "../../../../scripts/cli/commands/setup/env_edit.ts";
import { setUp } from "../../../../scripts/cli/commands/setup/steps.ts";
import { until } from "../../../../scripts/support/until.ts";
import { script, serveTelegram } from "../../../support/process.ts";
import { tempFolder } from "../../../support/temp.ts";

function arrange() {
  const folder = tempFolder();
  const telegram = new TelegramSimulator();
  const path = `${folder.path}/.env`;
  const lines = [];
  const print = (line) => lines.push(line);
  const saved = () => parseEnvFile(readEnvFile(path));
  const run = (answers = {}, signal = new AbortController().signal) =>
    setUp(new Dialogue(print, signal), { wait: 20, ...answers }, {
      modules,
      env: saved(),
      print,
      fetch: telegram.fetch,
    }, path);
  async function link() {
    const find = () => /\?start=(\w+)/.exec(lines.join())?.[1];
    await until(find, "the link");
    return `/start ${find()}`;
  }
  const call = async (method, payload = {}) => {
    const init = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(payload) };
    return (await (await telegram.fetch(`https://api.telegram.org/bot${telegram.token}/${method}`, init)).json())
      .result;
  };
  const usual = { token: telegram.token, for: "games", host: "polling", owner: "skip" };
  return { ...folder, telegram, path, lines, saved, run, link, call, usual };
}
const SERVER = { host: "server", url: "bot.example/" };

Deno.test("flags make a private .env and a registered desk, and a second run changes nothing", async () => {
  using it = arrange();
  await it.run({ ...it.usual, ...SERVER, for: "desk", enable: "rules", owner: "7" });
  const { TELEGRAM_WEBHOOK_SECRET: secret, ...rest } = it.saved();
  assert.deepEqual(rest, {
    TELEGRAM_BOT_TOKEN: it.telegram.token,
    MODULES: "util,admin,support,api,web,rules",
    BOT_MODE: "webhook",
    PUBLIC_URL: "https://bot.example",
    OWNER_ID: "7",
  });
  assert.match(secret, /^[\da-f]{64}$/);
  assert.equal(it.telegram.callsTo("setWebhook")[0].secret_token, secret);
  assert.equal(Deno.statSync(it.path).mode & 0o777, 0o600);
  const first = Deno.readTextFileSync(it.path);
  await it.run();
  assert.equal(Deno.readTextFileSync(it.path), first);
  assert.match(it.lines.join(), /TLS proxy.*staff chat/s);
  assert.ok(![secret, it.telegram.token].some((text) => it.lines.join().includes(text)));
});

Deno.test("each host gets its mode and next step, and is remembered", async () => {
  const hosts = [
    ["polling", "polling", /task start/],
    ["container", "polling", /docker run.*silent: docker exec bot switchboard doctor/s],
    ["deploy", "webhook", /DENO_DEPLOY_ORG/],
    ["cloudflare", "webhook", /deploy --to cloudflare/],
  ];
  for (const [host, mode, next] of hosts) {
    using it = arrange();
    await it.run({ ...it.usual, host, for: "group" });
    await it.run({ owner: "skip" });
    assert.equal(it.saved().BOT_MODE, mode);
    assert.match(it.lines.at(-1), next);
  }
});

Deno.test("a missing or bad answer names its flag or remedy, and writes nothing", async () => {
  using it = arrange();
  const cases = [
    ...["token", "for", "host", "owner"].map((name) => [{ [name]: undefined }, new RegExp(`give --${name}`)]),
    [{ host: "server" }, /give --url/],
    [{ for: "own" }, /give --enable/],
    [{ enable: "suport" }, /support/],
    [{ host: "server", url: "http://bot.example" }, /--url: give an https/],
    [{ owner: "@me" }, /--owner: .*numeric/],
    [{ token: "hello" }, /not a token/],
    [{ token: "123:wrong" }, /does not know this token/],
  ];
  for (const [answers, message] of cases) await assert.rejects(it.run({ ...it.usual, ...answers }), message);
  assert.ok(!existsSync(it.path));
});

Deno.test("only the link's code makes an owner, and other people's updates still wait", async () => {
  using it = arrange();
  await it.telegram.user({ id: 5 }).send("/start guess");
  const running = it.run({ ...it.usual, owner: "link" });
  await it.telegram.user({ id: 6 }).send(await it.link());
  await running;
  assert.equal(it.saved().OWNER_ID, "6");
  assert.equal((await it.call("getUpdates"))[0].message.text, "/start guess");
});

Deno.test("a link that nobody opens leaves the rest set up", async () => {
  using it = arrange();
  await it.run({ ...it.usual, owner: "link", wait: 0.05 });
  assert.match(it.lines.join(), /nobody opened the link.*OWNER_ID/s);
  assert.deepEqual([it.saved().OWNER_ID, it.saved().BOT_MODE], [undefined, "polling"]);
});

Deno.test("a live webhook is paused only with leave, and is put back on Ctrl-C", async () => {
  using it = arrange();
  await it.run({ ...it.usual, ...SERVER });
  const [file, webhook] = [Deno.readTextFileSync(it.path), await it.call("getWebhookInfo")];
  await assert.rejects(it.run({ owner: "link" }), /--pause-webhook/);
  assert.deepEqual(it.telegram.callsTo("deleteWebhook"), []);
  const stop = new AbortController();
  const running = it.run({ owner: "link", for: "group", "pause-webhook": true }, stop.signal);
  await it.link();
  stop.abort();
  await assert.rejects(running, { name: "AbortError" });
  assert.deepEqual([Deno.readTextFileSync(it.path), await it.call("getWebhookInfo")], [file, webhook]);
  assert.equal(it.telegram.callsTo("setWebhook")[1].secret_token, it.saved().TELEGRAM_WEBHOOK_SECRET);
});

Deno.test("another program's webhook is never paused, and is replaced only with leave", async () => {
  using it = arrange();
  await it.call("setWebhook", { url: "https://other.example/hook", secret_token: "theirs" });
  await assert.rejects(it.run(it.usual), /other\.example.*--replace-webhook/s);
  await it.run({ ...it.usual, owner: "link", "pause-webhook": true, "no-register": true });
  assert.deepEqual(it.telegram.callsTo("deleteWebhook"), []);
  await it.run({ ...it.usual, "replace-webhook": true });
  assert.equal((await it.call("getWebhookInfo")).url, "");
});

Deno.test("an edit keeps every other byte, in any encoding and line ending", () => {
  const text = (a, b, c, d) =>
    `# café\nA=old\nexport A = "${a}" # why\nKEY='x\nB=inside\n'\nB=${b} # none yet\n\n  C=${c}  # c\nD=${d}\nZ=$1`;
  const edit = { values: { A: "1", B: "2", C: "3", D: "4", E: "5" }, host: "server" };
  const encodings = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    (text) => Buffer.from(`${text}\x1a`, "latin1"),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text) => Buffer.from(text, "utf16le").swap16(),
  ];
  for (const encode of encodings) {
    const expected = encode(`${text(1, 2, 3, 4)}\n# Set up with --host server\nE=5\n`);
    assert.deepEqual(editEnv(encode(text("a", "", "x y#z", "")), edit), expected);
  }
});

Deno.test({
  name: "on a terminal it asks, hides the token, and learns the owner",
  // util-linux's `script` supplies the terminal.
  ignore: Deno.build.os !== "linux" || !existsSync("/usr/bin/script"),
  async fn() {
    using folder = tempFolder();
    await using served = serveTelegram();
    const command = [Deno.execPath(), ...script("scripts/cli.ts", "setup")].map((word) => `'${word}'`).join(" ");
    await using child = new Deno.Command("/usr/bin/script", {
      args: ["-qec", command, "/dev/null"],
      cwd: folder.path,
      env: { TELEGRAM_API_ROOT: served.env.TELEGRAM_API_ROOT, TELEGRAM_BOT_TOKEN: "", MODULES: "", OWNER_ID: "" },
      stdin: "piped",
      stdout: "piped",
    }).spawn();
    let screen = "";
    const shown = child.stdout.pipeThrough(new TextDecoderStream())
      .pipeTo(new WritableStream({ write: (text) => void (screen += text) }));
    const keys = child.stdin.getWriter();
    const answers = [
      [/token\?.*> /s, "oops"],
      [/not a token.*> /s, served.telegram.token],
      [/\[desk\] > /, "3"],
      [/\[polling\] > /, ""],
      [/\[link\] > /, ""],
    ];
    for (const [question, answer] of answers) {
      await until(() => question.test(screen), `${question}`);
      await keys.write(Buffer.from(`${answer}\r`));
    }
    await until(() => screen.includes("Waiting"), "the link");
    await served.telegram.user({ id: 9 }).send(`/start ${/\?start=(\w+)/.exec(screen)[1]}`);
    await shown;
    await keys.close();
    assert.equal((await child.status).code, 0, screen);
    const { OWNER_ID, MODULES } = parseEnvFile(readEnvFile(`${folder.path}/.env`));
    assert.deepEqual([OWNER_ID, MODULES], ["9", "util,wordle,loldle"]);
    assert.doesNotMatch(screen, /oops|SIMULATED/);
  },
});
