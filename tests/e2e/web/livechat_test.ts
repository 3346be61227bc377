import assert from "node:assert/strict";
import { chatBot, tokenFor } from "../../modules/livechat/chat.ts";
import { browserTest } from "../../support/browser.ts";
import { checkAccessibility, screenshot, webTest } from "../../support/web.ts";

const PNG = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==",
  "base64",
);
const UNFRIENDLY_CSS =
  "* { font: 30px serif !important; color: #060 !important } button, iframe, div { display: none !important }";

function listen(handler, name = "127.0.0.1") {
  const stopping = new AbortController();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, signal: stopping.signal, onListen() {} }, handler);
  return { origin: `http://${name}:${server.addr.port}`, [Symbol.dispose]: () => stopping.abort() };
}

/** A site with a strict policy. Its query becomes the tag's data attributes. `localhost` makes the chat a third party. */
const site = (chat) =>
  listen(({ url }) => {
    const { pathname, searchParams } = new URL(url);
    if (pathname === "/site.css") return new Response(UNFRIENDLY_CSS, { headers: { "content-type": "text/css" } });
    const data = [...searchParams].map(([name, value]) => `data-${name}="${value}"`).join(" ");
    const policy = `default-src 'none'; style-src 'self'; img-src data:; script-src ${chat()}; frame-src ${chat()}; ` +
      "require-trusted-types-for 'script'";
    return new Response(
      `<!doctype html><html lang="en"><title>Shop</title><meta name="viewport" content="width=device-width">
      <link rel="icon" href="data:,"><link rel="stylesheet" href="/site.css"><main><h1>Shop</h1></main>
      <script src="${chat()}/livechat/widget.js" ${data} async></script>`,
      { headers: { "content-type": "text/html", "content-security-policy": policy } },
    );
  }, "localhost");

function widgetTest(name, env, fn) {
  browserTest(name, async (page, t) => {
    using shop = site(() => server.origin);
    using stranger = site(() => server.origin);
    await using bot = await chatBot({ LIVECHAT_SITES: shop.origin, ...env });
    const network = { paths: [], loseAnswers: false };
    using server = listen(async (request, connection) => {
      const { pathname } = new URL(request.url);
      network.paths.push(pathname);
      const response = await bot.app(request, connection);
      return network.loseAnswers ? new Response("Bad gateway", { status: 502 }) : response;
    });
    const chat = page.frameLocator("iframe");
    const launcher = page.locator("switchboard-chat button");
    const field = chat.locator("textarea");
    const staffSaw = (words) => bot.seenByStaff().filter(({ text, caption }) => (text ?? caption)?.includes(words));
    async function say(words) {
      await field.fill(words);
      await field.press("Enter");
      await chat.locator(".row.visitor:not(.sending)", { hasText: words }).waitFor();
      await bot.app.idle();
    }
    await page.emulateMedia({ reducedMotion: "reduce" });
    try {
      await fn({ page, t, bot, chat, launcher, field, network, say, staffSaw, shop, stranger, server });
    } catch (error) {
      await screenshot(page, `failed-${name.replace(/\W+/g, "-").slice(0, 40)}`);
      throw error;
    }
  });
}

widgetTest("a visitor of another site talks to the desk", {}, async (tools) => {
  const { page, t, bot, chat, launcher, field, network, say, staffSaw, shop, stranger } = tools;
  const violations = [];
  page.on("console", (message) => /Content.Security|Trusted/.test(message.text()) && violations.push(message.text()));
  // As a browser that blocks third-party storage does.
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    if (parent !== self) {
      for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(self, name, { get });
    }
  });

  await t.step("only the script is fetched until the launcher is pressed", async () => {
    await page.goto(shop.origin);
    await launcher.waitFor();
    assert.deepEqual(network.paths, ["/livechat/widget.js"]);
    assert.equal(await page.evaluate(() => localStorage.length), 0);
    await launcher.press("Enter");
    await chat.locator("textarea:focus").waitFor();
  });

  await t.step("Enter sends, but not with Shift or while composing", async () => {
    await page.keyboard.type("Hello <b>there</b>");
    await field.dispatchEvent("keydown", { key: "Enter", isComposing: true });
    await page.keyboard.press("Shift+Enter");
    await page.keyboard.type("My order is late");
    await page.keyboard.press("Enter");
    await chat.locator(".row.visitor:not(.sending)", { hasText: "<b>there</b>" }).waitFor();
    await bot.app.idle();
    assert.equal(staffSaw("Hello <b>there</b>\nMy order is late").length, 1);
  });

  await t.step("files go both ways", async () => {
    await chat.locator("[type=file]").setInputFiles({ name: "dot.png", mimeType: "image/png", buffer: PNG });
    await say("The parcel");
    await chat.getByRole("img", { name: "dot." }).waitFor();
    assert.equal(staffSaw("The parcel").length, 1);
    await field.evaluate((node) => {
      const data = new DataTransfer();
      data.items.add(new File(["log"], "log.txt"));
      node.dispatchEvent(new ClipboardEvent("paste", { clipboardData: data, bubbles: true }));
      node.dispatchEvent(new DragEvent("drop", { dataTransfer: data, bubbles: true }));
    });
    const held = chat.getByRole("button", { name: "Remove log.txt" });
    assert.equal(await held.count(), 2);
    for (const _ of [1, 2]) await held.first().click();
    await bot.staff.sendFile({ kind: "document", name: "invoice.txt", bytes: Buffer.from("paid") }, bot.topic());
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      chat.getByRole("button", { name: "invoice.txt" }).click(),
    ]);
    assert.equal(await Deno.readTextFile(await download.path()), "paid");
  });

  await t.step("Escape hides the chat, and after a reload an answer is counted, formatted and read", async () => {
    await field.fill("half a thought");
    await field.press("Escape");
    await page.locator("switchboard-chat button:focus").waitFor();
    const entities = [{ type: "bold", offset: 0, length: 5 }, {
      type: "text_link",
      offset: 7,
      length: 6,
      url: "javascript:void 0",
    }];
    const answer = await bot.staff.send(
      { text: "Sorry! Follow it at https://example.com/track.", entities },
      bot.topic(),
    );
    await page.reload();
    await page.getByRole("button", { name: "New messages: 1" }).waitFor();
    await screenshot(page, "livechat-unread");
    await launcher.click();
    assert.equal(await chat.getByRole("link").getAttribute("href"), "https://example.com/track");
    assert.equal(await chat.locator("strong").innerText(), "Sorry");
    assert.equal(await field.inputValue(), "half a thought");
    await screenshot(page, "livechat-light");
    await checkAccessibility(page);
    await checkAccessibility(page.frames()[1]);
    await bot.staff.edit(answer, "Sorry, it ships today.");
    await chat.getByText("it ships today").waitFor();
    assert.equal(await chat.getByRole("link").count(), 0);
    await bot.staff.send("/takeback", { ...bot.topic(), replyTo: answer });
    await chat.getByText("it ships today").waitFor({ state: "detached" });
  });

  await t.step("a message whose answer is lost is kept, through a reload, and never doubled", async () => {
    network.loseAnswers = true;
    await say("Are you there?");
    await chat.getByRole("button", { name: "Try again" }).waitFor();
    await screenshot(page, "livechat-failed");
    assert.equal(await chat.getByText("Are you there?").count(), 1);
    network.loseAnswers = false;
    await page.reload();
    await launcher.click();
    await chat.locator(".row.visitor:not(.sending, .failed)", { hasText: "Are you there?" }).waitFor();
    assert.equal(await chat.getByText("Are you there?").count(), 1);
    assert.equal(staffSaw("Are you there?").length, 1);
  });

  await t.step("the visitor closes and rates", async () => {
    await chat.getByRole("button", { name: "End the conversation" }).click();
    await chat.getByRole("group").waitFor();
    await screenshot(page, "livechat-rating");
    await chat.getByRole("button", { name: "5 of 5" }).click();
    await chat.getByRole("group").waitFor({ state: "detached" });
    assert.deepEqual(violations, []);
  });

  await t.step("a site that is not listed cannot frame it", async () => {
    const refused = page.waitForEvent("console", (message) => message.text().includes("frame-ancestors"));
    await page.goto(stranger.origin);
    await launcher.click();
    await refused;
    assert.equal(await field.count(), 0);
  });
});

widgetTest("the chat suits a phone, and follows the site's user", { LIVECHAT_ASK_EMAIL: "required" }, async (tools) => {
  const { page, bot, chat, launcher, field, say, shop, server } = tools;
  await page.setViewportSize({ width: 375, height: 720 });
  await page.emulateMedia({ colorScheme: "dark" });
  const token = tokenFor({ sub: "7", name: "Kim" });
  await page.goto(`${shop.origin}/?${new URLSearchParams({ token, language: "ru", color: "#ffd60a" })}`);
  await launcher.click();
  await say("Где мой заказ?");
  await bot.staff.send("Уже в пути, будет завтра.", bot.topic());
  await chat.locator("[aria-live=polite]", { hasText: "Уже в пути" }).waitFor();
  assert.deepEqual(await page.locator("iframe").boundingBox(), { x: 0, y: 0, width: 375, height: 720 });
  await screenshot(page, "livechat-phone-dark");
  await checkAccessibility(page.frames()[1]);

  await page.evaluate(() => globalThis.SwitchboardChat.configure({ token: undefined }));
  await chat.getByLabel("Почта").waitFor();
  assert.equal(await chat.getByText("Где мой заказ?").count(), 0);
  await field.fill("Без почты");
  await field.press("Enter");
  await chat.locator("[type=email]:focus").waitFor();
  assert.equal(await field.inputValue(), "Без почты");
  await chat.getByRole("button", { name: "Свернуть чат" }).click();
  await launcher.waitFor();

  await page.setViewportSize({ width: 1100, height: 760 });
  await page.goto(`${server.origin}/livechat`);
  await page.locator("textarea:focus").waitFor();
  await page.keyboard.type("From the page");
  await page.getByLabel("E-mail").fill("kim@example.com");
  await screenshot(page, "livechat-page");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Continue in Telegram" }).waitFor();
  await page.reload();
  await page.locator(".row.visitor", { hasText: "From the page" }).waitFor();
});

webTest("the console gives the snippet and a preview", async ({ page, open, origin }) => {
  await open("/admin/livechat", { key: true });
  await page.getByText(`<script src="${origin}/livechat/widget.js" async></script>`).waitFor();
  await page.frameLocator("iframe").locator("textarea").waitFor();
  await screenshot(page, "livechat-console");
  await checkAccessibility(page);
});
