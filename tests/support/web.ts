import assert from "node:assert/strict";
import { join } from "node:path";
import { modules } from "../../modules/mod.ts";
import { buildWeb } from "../../scripts/cli/build/build.ts";
import { collectPages } from "../../scripts/cli/build/pages.ts";
import { browserFiles, fingerprint } from "../../scripts/cli/build/sources.ts";
import { cachedFolder } from "../../scripts/support/cache.ts";
import { apiBot } from "../modules/api/client.ts";
import { browserTest } from "./browser.ts";
import { projectPath } from "./process.ts";

const NO_EXTRA = {};
const builds = new Map();

async function build(all) {
  const [usual, pages] = [await collectPages(modules), await collectPages(all)];
  if (JSON.stringify(pages) === JSON.stringify(usual)) {
    const version = fingerprint(pages, [...browserFiles(pages), projectPath("deno.json"), projectPath("deno.lock")]);
    const fill = (folder) => buildWeb({ modules, out: join(folder, "dist") });
    return join(await cachedFolder("web", version.slice(0, 16), fill), "dist");
  }
  const out = Deno.makeTempDirSync({ prefix: "switchboard-web-" });
  addEventListener("unload", () => Deno.removeSync(out, { recursive: true }));
  await buildWeb({ modules: all, out });
  return out;
}

/** The built app of the bundled modules and `extra`. Unless `extra` has pages, all test files share it: only read it. */
export function builtApp(extra = NO_EXTRA) {
  if (!builds.has(extra)) builds.set(extra, build({ ...modules, ...extra }));
  return builds.get(extra);
}

/** `apiBot` with every module and a built web app. */
export async function webBot({ extra = NO_EXTRA, env = {}, ...options } = {}) {
  const MODULES = Object.keys({ ...modules, ...extra }).join(",");
  return await apiBot({ ...options, extra, env: { MODULES, WEB_DIST: await builtApp(extra), ...env } });
}

/** Chromium logs every refusal by the API, though a page is meant to handle those. */
function isRefusal(message) {
  return /status of 4\d\d/.test(message.text()) && message.location().url.includes("/api/v1/");
}

/** A key's secret: as given, from a client of `bot.withKey`, or new with these scopes (`true` for all). */
async function secretOf(bot, key) {
  if (typeof key === "string") return key;
  const { credentials } = key.credentials ? key : await bot.withKey(key === true ? undefined : key);
  return credentials.authorization.replace("Bearer ", "");
}

async function launchHash(bot, user) {
  const tgWebAppData = await (typeof user === "number" ? bot.user(user) : user).initData();
  return `#${new URLSearchParams({ tgWebAppData, tgWebAppVersion: "8.0", tgWebAppPlatform: "web" })}`;
}

/** The end of the link that /login gives this member of staff. */
export async function loginHash(bot, id) {
  await bot.user(id).send("/login");
  const { text } = bot.lastReply(id);
  assert.match(text, /#login=/, `user ${id} got no link: make them a moderator first`);
  return /#login=\S+/.exec(text)[0];
}

async function visit(page, bot, url, { user, key, login, width = 1360, dark = false }) {
  await page.setViewportSize({ width, height: width < 600 ? 760 : 860 });
  await page.emulateMedia({ colorScheme: dark ? "dark" : "light", reducedMotion: "reduce" });
  if (page.url() !== "about:blank") {
    // Signs out, and makes the next visit a real load even if only its hash differs.
    await page.evaluate(() => [sessionStorage, localStorage].forEach((storage) => storage.clear()));
    await page.goto("about:blank");
  }
  await page.goto(url + (user ? await launchHash(bot, user) : login ? await loginHash(bot, login) : ""));
  if (login) await page.locator("#root > :not(.gate)").first().waitFor({ state: "attached" });
  if (key) {
    const field = page.getByLabel(/^(API key|API-ключ|Ключ API)/).and(page.locator("input"));
    await field.fill(await secretOf(bot, key));
    const answered = page.waitForResponse(/\/api\/v1\//);
    await field.press("Enter");
    await answered;
  }
  return page;
}

/**
 * A browser test against a real server with every module. A console error or a CSP violation fails it.
 *
 * `open(path, { user | key | login, width, dark })` signs in afresh at a path under /app. `user` is an id or a simulated user;
 * `key` is `true`, a list of scopes, a client from `bot.withKey` or a secret.
 * `login` is the id of a member of staff, who follows a link from /login.
 * `options` go to `apiBot`, but for `allowErrors`, a pattern of the console errors that the test provokes.
 */
export function webTest(name, fn, { allowErrors, ...options } = {}) {
  browserTest(name, async (page, t) => {
    await using bot = await webBot(options);
    const stopping = new AbortController();
    const server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, signal: stopping.signal, onListen() {} },
      (request, connection) => bot.app(request, connection),
    );
    const origin = `http://127.0.0.1:${server.addr.port}`;
    const errors = [];
    // Chromium reports CSP violations here too.
    page.on("console", (message) => {
      if (message.type() !== "error" || isRefusal(message) || allowErrors?.test(message.text())) return;
      errors.push(`${message.text()} (${message.location().url})`);
    });
    const open = (path, how = {}) => visit(page, bot, `${origin}/app/${path.replace(/^\//, "")}`, how);
    try {
      await fn({ page, bot, open, origin, t });
      assert.deepEqual(errors, [], "the page logged errors");
    } catch (error) {
      if (errors.length > 0) console.error(errors.join("\n"));
      await screenshot(page, `failed-${name.replace(/\W+/g, "-").slice(0, 80)}`).catch(() => {});
      throw error;
    } finally {
      await page.close();
      stopping.abort();
      await server.finished;
    }
  });
}

/** Fails on what axe finds serious or critical. It is evaluated, not added as a script, so the CSP stays on. */
export async function checkAccessibility(page) {
  if (!await page.evaluate(() => "axe" in globalThis)) await page.evaluate((await import("axe-core")).default.source);
  // Preloading would fetch the stylesheet again, for rules that are only experimental.
  const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ["violations"], preload: false }));
  const found = violations.filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
  assert.ok(found.length === 0, `axe found faults at ${new URL(page.url()).pathname}:\n${found.join("\n\n")}`);
}

/** Writes `<name>.png` to the folder that SCREENSHOTS names, if it is set. */
export async function screenshot(page, name) {
  const folder = Deno.env.get("SCREENSHOTS");
  if (!folder) return;
  // Sticky bars are drawn where the page is scrolled to.
  await page.evaluate(() => scrollTo(0, 0));
  await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true, animations: "disabled" });
}
