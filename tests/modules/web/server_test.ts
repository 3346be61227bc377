import assert from "node:assert/strict";
import { gunzipSync, gzipSync } from "node:zlib";
import { defineModule } from "../../../bot/mod.ts";
import { TelegramSimulator } from "../../../bot/testing/mod.ts";
import { readManifest } from "../../../modules/web/built.ts";
import { tempFolder } from "../../support/temp.ts";
import { builtApp, checkAccessibility, screenshot, webBot, webTest } from "../../support/web.ts";
import { client } from "../api/client.ts";

const folder = tempFolder();
addEventListener("unload", () => folder[Symbol.dispose]());
const source = new URL(`file://${folder.path}/note.tsx`);
Deno.writeTextFileSync(source, 'export default ({ params }) => `Note ${params.id ?? "list"}`;');

const extra = {
  notes: defineModule({
    name: "notes",
    features: [{ name: "drafts", label: "Drafts", description: "Unfinished notes" }],
    locales: { ru: "page-list = Заметки" },
    pages: [
      { name: "one", path: "/notes/:id", title: "Note", source },
      { name: "list", path: "/notes", title: "Notes", source, menu: { icon: "chat", order: 90 } },
      { name: "drafts", path: "/drafts", title: "Drafts", source, access: { feature: "drafts" } },
      { name: "all", path: "/admin/notes/:id", title: "All notes", source, scope: "tickets:read" },
    ],
  }),
};
const asBrowser = { headers: { accept: "text/html,*/*" } };

Deno.test("every path under /app/ gets the same uncached page, under a strict CSP", async () => {
  await using bot = await webBot({ extra, env: { API_BRAND_NAME: "<b>Acme" } });
  const [home, deep] = [await bot.request("/app/"), await bot.request("/app/notes/7?x=1")];
  const html = await home.text();
  assert.equal(await deep.text(), html);
  assert.match(html, /<title>&lt;b&gt;Acme<.*<base href="\/app\/">.*<div id="root">/s);
  assert.equal(deep.headers.get("cache-control"), "no-store");
  const policy = deep.headers.get("content-security-policy");
  assert.match(policy, /script-src 'self';.*frame-ancestors [^;]*https:\/\/web\.telegram\.org/);
  assert.doesNotMatch(policy, /unsafe|\*/);
  assert.equal((await bot.request("/app?x=1")).headers.get("location"), "/app/?x=1");
  assert.equal((await bot.request("/app/", { method: "POST" })).status, 405);
});

Deno.test("assets are cached for good and gzipped on request, and no other file is served", async () => {
  await using bot = await webBot({ extra });
  const { script, style } = await readManifest(bot.env.WEB_DIST);
  const get = (name, encoding = "") => bot.request(`/app/assets/${name}`, { headers: { "accept-encoding": encoding } });
  const [plain, packed] = [await get(script, "gzip;q=0"), await get(script, "br, gzip")];
  assert.deepEqual([plain, packed].map(({ headers }) => headers.get("content-encoding")), [null, "gzip"]);
  assert.equal(gunzipSync(await packed.bytes()).toString(), await plain.text());
  assert.match(packed.headers.get("cache-control"), /max-age=31536000, immutable/);
  assert.match((await get(style)).headers.get("content-type"), /^text\/css/);

  await Deno.writeTextFile(`${bot.env.WEB_DIST}/stray.js`, "");
  for (const name of ["stray.js", "manifest.json", `${script}.gz`, `..%2F${script}`, "%", ""]) {
    const { status, headers } = await get(name);
    assert.deepEqual([name, status, headers.get("cache-control")], [name, 404, "no-store"]);
  }
});

Deno.test("a browser opening / is sent to the app, and others get the health text", async () => {
  await using bot = await webBot({ extra });
  assert.equal((await bot.request("/", asBrowser)).headers.get("location"), "/app/");
  assert.equal(await (await bot.request("/", { headers: { accept: "*/*" } })).text(), "switchboard ok");
});

Deno.test("WEB_ENABLED=false turns the pages off and keeps the API", async () => {
  await using bot = await webBot({ extra, env: { WEB_ENABLED: "false" } });
  assert.equal((await bot.request("/app/")).status, 404);
  assert.equal(await (await bot.request("/", asBrowser)).text(), "switchboard ok");
  assert.equal((await (await bot.as(101)).get("/me")).status, 200);
});

Deno.test("without a build the page says what to do, and the API works", async () => {
  await using bot = await webBot({ extra, env: { WEB_DIST: `${folder.path}/missing` } });
  const response = await bot.request("/app/", { headers: { "accept-language": "ru-RU,en;q=0.5" } });
  assert.equal(response.status, 503);
  assert.match(await response.text(), /ещё не собрано.*deno task build/);
  assert.deepEqual((await (await bot.as(101)).get("/pages")).body.items, []);
});

Deno.test("a further bot serves the app under its own path", async () => {
  const other = new TelegramSimulator({ token: "777:further-bot-token" });
  const env = {
    BOTS: "eu",
    EU_TELEGRAM_BOT_TOKEN: other.token,
    EU_TELEGRAM_WEBHOOK_SECRET: "another-secret",
    EU_TELEGRAM_API_ROOT: "https://other.test",
    EU_MODULES: "api,web",
    EU_WEB_DIST: await builtApp(extra),
  };
  await using bot = await webBot({ extra, env, fetch: (url, init) => other.fetch(url, init) });
  assert.equal((await bot.request("/bots/eu/", asBrowser)).headers.get("location"), "/bots/eu/app/");
  const html = await (await bot.request("/bots/eu/app/notes/7")).text();
  const [, base, script] = /<base href="(.+?)">.*<script type="module" src="(.+?)"/s.exec(html);
  assert.equal(base, "/bots/eu/app/");
  assert.match((await bot.request(base + script)).headers.get("content-type"), /javascript/);
});

Deno.test("/pages follows the viewer's role, features, scopes and language, and the enabled modules", async () => {
  await using bot = await webBot({ extra });
  const notesOf = async (caller) => (await caller.get("/pages")).body.items.filter(({ id }) => id.startsWith("notes/"));
  const idsOf = async (caller) => (await notesOf(caller)).map(({ id }) => id.replace("notes/", ""));
  bot.user(102, { language_code: "ru" });
  assert.deepEqual(await notesOf(await bot.as(102)), [
    { id: "notes/list", path: "/notes", title: "Заметки", icon: "chat", order: 90 },
    { id: "notes/one", path: "/notes/:id", title: "Note", icon: null, order: null },
  ]);
  await bot.setRole(201, "admin");
  assert.deepEqual(await idsOf(await bot.as(201)), ["list", "one", "all"]);
  assert.deepEqual(await idsOf(await bot.withKey()), ["list", "one", "drafts", "all"]);
  assert.deepEqual(await idsOf(await bot.withKey(["tickets:read"])), ["all"]);
  assert.equal((await client(bot).get("/pages")).status, 401);
  await bot.restart({ env: { MODULES: "api,web" } });
  assert.deepEqual(await idsOf(await bot.as(1)), []);
});

webTest("a module's pages open from deep links, signed in by Telegram or by a key", async ({ page, open }) => {
  await open("/notes/7", { user: 101, width: 360, dark: true });
  await page.getByText("Note 7").waitFor();
  await page.reload();
  await page.getByText("Note 7").waitFor();
  await open("/admin/notes/8");
  await page.getByLabel("API key").waitFor();
  await checkAccessibility(page);
  await screenshot(page, "sign-in");
  await open("/admin/notes/8", { key: ["tickets:read"] });
  await page.getByText("Note 8").waitFor();
}, { extra });

webTest("the Mini App's first load is at most 130 KB of gzipped script, with no console page", async (test) => {
  const { page, bot, open } = test;
  const loaded = new Set();
  page.on("request", (request) => loaded.add(new URL(request.url()).pathname.replace("/app/assets/", "")));
  await open("/", { user: 101, width: 360 });
  await page.getByRole("heading", { level: 1 }).waitFor();
  await page.waitForLoadState("networkidle");

  const { script, files, pages } = await readManifest(bot.env.WEB_DIST);
  const read = (name) => Deno.readTextFileSync(`${bot.env.WEB_DIST}/${name}`);
  const chunkOf = ({ id }) => new RegExp(`"${id}":\\(\\)=>import\\("\\./(.+?)"`).exec(read(script))[1];
  const home = pages.find(({ path }) => path === "/");
  assert.ok(home && loaded.has(chunkOf(home)), "the home page did not load");
  assert.deepEqual(pages.filter((page) => page.path.startsWith("/admin") && loaded.has(chunkOf(page))), []);
  const scripts = files.filter((name) => name.endsWith(".js") && loaded.has(name));
  const bytes = scripts.reduce((sum, name) => sum + gzipSync(read(name), { level: 9 }).length, 0);
  assert.ok(bytes <= 130_000, `${bytes} bytes in ${scripts.join(", ")}`);
});
