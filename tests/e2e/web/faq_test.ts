import assert from "node:assert/strict";
import { ARTICLES } from "../../../scripts/dev/demo/faq_articles.ts";
import { checkAccessibility, screenshot, webTest } from "../../support/web.ts";

webTest("articles in the console, the Mini App and the website chat", async ({ page, bot, open, origin, t }) => {
  const api = await bot.withKey();
  for (const { draft, ...article } of ARTICLES) {
    assert.equal((await api.post("/articles", { ...article, state: draft ? "draft" : "published" })).status, 201);
  }
  const button = (name) => page.getByRole("button", { name, exact: true });
  async function look(name) {
    await screenshot(page, `faq-${name}`);
    await checkAccessibility(page);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  }

  await t.step("a customer searches and reads, and never sees a draft", async () => {
    await open("/help", { user: 101, width: 380 });
    await page.getByText("Student discount").waitFor();
    assert.equal(await page.getByText("Colours for tags").count(), 0);
    await look("help");
    await page.getByRole("searchbox").fill("handwriting");
    await page.getByText("Nothing found").waitFor();
    await page.getByRole("searchbox").fill("stuck");
    await page.getByRole("link", { name: /Sync is stuck/ }).click();
    await page.getByRole("heading", { name: "What to try" }).waitFor();
    await look("article");
  });

  await t.step("a search that found nothing becomes an article, whose HTML stays text", async () => {
    await open("/admin/articles", { login: 1 });
    const write = page.getByRole("link", { name: /Write an article about “handwriting”/ });
    await write.waitFor();
    await look("list");
    await write.click();
    await button("Save").click();
    await page.getByText("Write the article's text.").waitFor();
    await page.getByLabel("Text", { exact: true }).fill("Use a **pen** <img src=x>");
    await page.locator(".faq-body strong").waitFor();
    assert.equal(await page.locator(".faq-body").innerText(), "Use a pen <img src=x>");
    await look("editor");
    await button("Save").click();
    await page.waitForURL(/articles\/\d+$/);
    await page.getByLabel("Tags").fill("Pen, ink");
    await button("Save").click();
    await button("Save").waitFor({ state: "detached" });
    assert.equal(await page.getByLabel("Tags").inputValue(), "pen, ink");
    await button("Delete the article").click();
    await page.getByRole("dialog").getByRole("button", { name: "Delete the article" }).click();
    await page.waitForURL(/articles$/);
  });

  await t.step("an import reports each file", async () => {
    await button("Import").click();
    const file = (name, text) => ({ name, mimeType: "text/markdown", buffer: Buffer.from(text) });
    await page.locator("input[accept]").setInputFiles([file("a.md", "# Offline\n\nIt works."), file("empty.md", "")]);
    await page.getByRole("row", { name: /a\.md.*Created/ }).waitFor();
    await page.getByRole("row", { name: /empty\.md.*Not imported/ }).waitFor();
    await look("import");
  });

  await t.step("an agent inserts an article with its formatting", async () => {
    await bot.user(101).send("Is there a student discount?");
    await open("/admin/inbox/1", { login: 1 });
    const box = page.getByLabel("Reply to the customer");
    await box.pressSequentially("Hello! /student");
    await page.getByRole("option", { name: /Student discount/ }).click();
    await page.locator(".editor-preview", { hasText: "half price" }).waitFor();
    assert.match(await box.inputValue(), /^Hello! Students and teachers pay \*\*half price\*\*/);
    await button("Insert an article").click();
    await page.getByRole("option", { name: "Get a refund" }).click();
    await page.locator(".editor-preview", { hasText: "30 days" }).waitFor();
    await look("composer");
  });

  await t.step("an offered article solves a ticket in the Mini App", async () => {
    await open("/tickets/1", { user: 101, width: 380 });
    await button("Student discount").waitFor();
    await look("offered");
    await button("Student discount").click();
    await page.getByText("half price").waitFor();
    await look("offer");
    await button("That solved it").click();
    await button("Student discount").waitFor({ state: "detached" });
    assert.equal((await api.get("/tickets/1")).body.status, "closed");
  });

  await t.step("a visitor of the website reads without writing first, and is offered an article after", async () => {
    await page.setViewportSize({ width: 380, height: 640 });
    await page.goto(`${origin}/livechat/`);
    await button("Browse help articles").click();
    await page.getByRole("button", { name: /Get a refund/ }).waitFor();
    await look("chat-list");
    await page.getByRole("searchbox").fill("stuck");
    await page.getByRole("button", { name: /Get a refund/ }).waitFor({ state: "detached" });
    await page.getByRole("button", { name: /Sync is stuck/ }).click();
    await page.getByRole("heading", { name: "What to try" }).waitFor();
    await look("chat-article");
    await button("All articles").click();
    await button("Back to the chat").click();
    await page.locator("textarea").fill("How do I restore a deleted notebook?");
    await page.locator("textarea").press("Enter");
    await button("Restore a deleted notebook").click();
    await page.locator(".bubble strong", { hasText: "30 days" }).waitFor();
    await look("chat-offer");
    await button("That solved it").click();
    await page.getByText("Closed. Write to start again").waitFor();
    assert.equal((await api.get("/articles/figures")).body.solved, 2);
  });

  await t.step("the list fits a phone, in Russian and in the dark", async () => {
    await api.patch("/me/settings", { language: "ru" });
    await open("/admin/articles", { login: 1, width: 380, dark: true });
    await page.getByText("Как вернуть деньги").waitFor();
    await look("list-phone");
  });
});
