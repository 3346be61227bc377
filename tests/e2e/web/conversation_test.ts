import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { pager } from "../../modules/support/pager.ts";
import { checkAccessibility, loginHash, screenshot, webTest } from "../../support/web.ts";

const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==";
const SANDBOX = "allow-scripts allow-same-origin allow-popups allow-forms allow-modals";

const button = (within, name) => within.getByRole("button", { name, exact: true });
const boxOf = (page) => page.locator(".conversation > .composer textarea");
const emptied = (page) => page.waitForFunction(() => !document.querySelector(".composer textarea").value);

webTest("two agents and a customer share a conversation", async ({ page, bot, open, origin, t }) => {
  const api = await bot.withKey();
  const [box, log] = [boxOf(page), page.getByRole("log")];
  const received = async () => (await bot.idle(), bot.replies(101));
  const last = async () => (await received()).at(-1);
  const send = async () => (await box.press("Control+Enter"), await emptied(page));
  const first = await bot.customer.send("My parcel is lost, see https://example.com/track/1.");
  await bot.staff.send("/info");
  assert.equal((await api.patch("/users/201", { role: "moderator" })).status, 200);
  const actions = [{ action: "tag", params: { tag: "parcel" } }, { action: "assign", params: { assignee_id: 201 } }];
  const macro = { name: "looking", text: "Hello, {first_name}. I am looking into it.", actions };
  assert.equal((await api.post("/macros", macro)).status, 200);
  await open("/admin/inbox/1", { login: 1 });
  const colleague = await (await page.context().browser().newContext()).newPage();
  await colleague.goto(`${origin}/app/admin/inbox/1${await loginHash(bot, 201)}`);

  await t.step("a reply that a colleague overtook is stopped once", async () => {
    assert.equal(await log.getByRole("link").getAttribute("href"), "https://example.com/track/1");
    await page.keyboard.press("r");
    await page.keyboard.type("Let me look");
    await boxOf(colleague).fill("It is at the depot");
    await page.getByText("Sasha is typing").waitFor();
    await button(colleague, "Send").click();
    await emptied(colleague);
    await colleague.close();
    await box.press("Control+Enter");
    await page.getByRole("alert").getByText("there are new messages").waitFor();
    await log.getByText("New since you began writing").waitFor();
    assert.equal((await last()).text, "It is at the depot");
    await checkAccessibility(page);
    await screenshot(page, "conversation-collision");
    await send();
    assert.equal((await last()).text, "Let me look");
  });

  await t.step("formatting and a quote outlast a reload and a lost answer, and arrive once", async () => {
    await log.locator("article").first().hover();
    await button(log, "Quote").first().click();
    await page.keyboard.press("Control+b");
    await page.keyboard.type("Found");
    await page.keyboard.press("Control+b");
    await page.keyboard.type(" it: `A1`");
    await page.route("**/reply?*", async (route) => {
      const request = route.request();
      const init = { method: "POST", headers: request.headers(), body: request.postData() };
      await (await bot.request(request.url().slice(origin.length), init)).text();
      await route.abort();
    }, { times: 1 });
    await box.press("Control+Enter");
    await page.getByRole("alert").getByText("Not sent").waitFor();
    await page.reload();
    assert.equal(await box.inputValue(), "**Found** it: `A1`");
    await send();
    const found = (await received()).filter(({ text }) => text === "Found it: A1");
    assert.deepEqual(found.map(({ entities }) => entities.map(({ type }) => type)), [["bold", "code"]]);
    assert.equal(found[0].reply_to_message.message_id, first.message_id);
  });

  await t.step("a reply is edited, and taken back", async () => {
    const bubble = log.locator("article").filter({ hasText: "Found" });
    await bubble.hover();
    await button(bubble, "Edit the reply").click();
    await page.keyboard.press("Control+End");
    await page.keyboard.type(" today");
    await page.keyboard.press("Control+Enter");
    await bubble.getByText("edited").waitFor();
    assert.deepEqual([(await last()).text, (await last()).entities.length], ["Found it: A1 today", 2]);
    await bubble.hover();
    await button(bubble, "Take back").click();
    await button(page.getByRole("dialog"), "Take back").click();
    await log.getByText("took back a reply").waitFor();
    assert.equal((await last()).text, "Let me look");
  });

  await t.step("a macro is previewed, pasted files go with it, and its actions run", async () => {
    await page.getByRole("dialog").waitFor({ state: "detached" });
    await box.pressSequentially("/loo");
    await page.getByText("On sending: add the tag “parcel”, assign to Sasha").waitFor();
    await checkAccessibility(page);
    await screenshot(page, "conversation-macro");
    await box.press("Enter");
    await box.evaluate((box, pixel) => {
      const clipboardData = new DataTransfer();
      const bytes = Uint8Array.from(atob(pixel), (letter) => letter.charCodeAt(0));
      clipboardData.items.add(new File([bytes], "image.png", { type: "image/png" }));
      clipboardData.items.add(new File(["A1"], "label.txt", { type: "text/plain" }));
      box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, PIXEL);
    await send();
    await log.getByText("assigned the ticket to Sasha").waitFor();
    const [picture, file] = (await received()).slice(-2);
    assert.ok(picture.photo);
    assert.deepEqual([picture.caption, file.document.file_name], ["Hello, Kim. I am looking into it.", "label.txt"]);
  });

  await t.step("words that may be for staff are asked about, and a note mentions a colleague", async () => {
    await box.fill("/ntoe ask");
    await box.press("Control+Enter");
    await button(page, "Make it a note").click();
    await page.keyboard.type(" @sa");
    await page.getByRole("option", { name: /Sasha/ }).click();
    await send();
    await log.locator(".from-note").getByText(/ask @sasha/i).waitFor();
    assert.equal((await (await bot.as(201)).get("/tickets/stats")).body.mentions, 1);
    assert.ok((await last()).document);
  });

  await t.step("it fits a phone, in Russian and in the dark", async () => {
    await api.patch("/me/settings", { language: "ru" });
    await open("/admin/inbox/1", { login: 1, width: 380, dark: true });
    await box.fill("**Готово**, посылка в пути");
    await checkAccessibility(page);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    await screenshot(page, "conversation-phone");
  });

  await t.step("an old entry is shown among its neighbours, and the rest can be filled in", async () => {
    await bot.user(102).send("The first words");
    for (let count = 1; count <= 80; count++) await api.post("/tickets/2/notes", { text: `Note ${count}.` });
    await open("/admin/inbox/2?at=3", { login: 1 });
    const found = log.locator("[aria-current]");
    assert.match(await found.innerText(), /Note 2\./);
    await page.waitForFunction(() => document.querySelector("article[aria-current]").getBoundingClientRect().y > 0);
    assert.equal(await log.getByText("Note 25.").count(), 0);
    await log.locator(".more button").click();
    await log.getByText("Note 25.").waitFor();
  });

  await t.step("in Telegram's frame, a first message takes a picture, and replies are marked until read", async () => {
    for (const slug of ["billing", "bugs", "feedback"]) {
      await api.post("/projects", { slug, name: slug, template: slug });
    }
    const user = bot.user(103, { first_name: "Оля", language_code: "ru" });
    const launch = new URLSearchParams({ tgWebAppData: await user.initData(), tgWebAppVersion: "8.0" });
    await page.setViewportSize({ width: 400, height: 640 });
    await page.route(`${origin}/telegram`, (route) => route.fulfill({ contentType: "text/html", body: "<p>" }));
    await page.goto(`${origin}/telegram`);
    await page.evaluate(([src, sandbox]) => {
      document.body.append(Object.assign(document.createElement("iframe"), { sandbox, src, width: 380, height: 560 }));
    }, [`${origin}/app/new#${launch}`, SANDBOX]);
    const app = page.frameLocator("iframe");
    const shot = { name: "shot.png", mimeType: "image/png", buffer: Buffer.from(PIXEL, "base64") };
    await app.locator("input[type=file]").setInputFiles(shot);
    const [submit, tabs] = [await button(app, "Отправить").boundingBox(), await app.locator("nav").boundingBox()];
    assert.ok(submit.y + submit.height <= tabs.y, "Send is under the tab bar");
    await screenshot(page, "conversation-mini-new");
    await app.locator("textarea").fill("Не работает");
    await button(app, "Отправить").click();
    await app.getByRole("log").getByText("Не работает").waitFor();
    await bot.idle();
    assert.ok(bot.seenByStaff(3).some(({ photo }) => photo));

    await app.getByRole("navigation").getByRole("link", { name: "Главная" }).click();
    const { body } = await api.post("/tickets/3/reply", { message: "Уже чиним" });
    const mark = app.getByRole("img", { name: "Непрочитанных ответов: 1" });
    await mark.waitFor();
    await screenshot(page, "conversation-mini-home");
    const read = page.waitForResponse(/\/me\/tickets\/3\/read/);
    await mark.click();
    assert.equal((await (await read).json()).unread, 0);
    await api.post("/tickets/3/take-back", { seq: body.entry.id });
    await app.getByRole("log").getByText("Уже чиним").waitFor({ state: "detached" });
  });
}, { allowErrors: /ERR_FAILED/ });

const pagers = pager({ files: 1024 });
webTest("the console knows a channel's label and its largest file", async ({ page, bot, open }) => {
  await pagers.call(bot, "receive", { id: "p1", name: "Pat" }, { text: "Hello", once: "1" });
  await open("/admin/inbox/1", { login: 1 });
  const attach = (name, size) =>
    page.locator(".composer input[type=file]").setInputFiles({
      name,
      mimeType: "text/plain",
      buffer: Buffer.alloc(size),
    });
  await attach("large.txt", 1025);
  await page.getByRole("alert").getByText(/Pager takes files of up to .* Remove large.txt/).waitFor();
  await page.locator(".composer-files button").click();
  await attach("small.txt", 1024);
  await boxOf(page).press("Control+Enter");
  await page.locator(".composer-files").waitFor({ state: "detached" });
  await bot.idle();
  assert.deepEqual(pagers.screen("p1").flatMap(({ file }) => file?.name ?? []), ["small.txt"]);
  await page.getByRole("link", { name: "Users", exact: true }).click();
  await page.getByRole("row").filter({ hasText: "Pat" }).getByText("Pager", { exact: true }).waitFor();
}, { extra: { pager: pagers.module } });
