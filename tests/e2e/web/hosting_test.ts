import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { browserTest } from "../../support/browser.ts";
import { webBot } from "../../support/web.ts";

const SITE = "https://desk.example";
const SANDBOX = "allow-scripts allow-same-origin allow-popups allow-forms allow-modals";

browserTest("behind a proxy that strips /desk", async (page, t) => {
  await using bot = await webBot({ env: { PUBLIC_URL: `${SITE}/desk` } });
  await bot.customer.send("My parcel is lost");
  await bot.customer.sendFile({ kind: "document", size: 10 });
  await bot.idle();
  const proxy = (url, init) => {
    const { pathname, search } = new URL(url, SITE);
    return pathname.startsWith("/desk/") ? bot.request(pathname.slice(5) + search, init) : Response.error();
  };
  await page.route(`${SITE}/**`, async (route) => {
    const request = route.request();
    if (request.url() === `${SITE}/telegram`) return await route.fulfill({ contentType: "text/html", body: "<p>" });
    const init = { method: request.method(), headers: request.headers(), body: request.postData() };
    const response = await proxy(request.url(), init);
    const body = Buffer.from(await response.bytes());
    await route.fulfill({ status: response.status || 404, headers: Object.fromEntries(response.headers), body });
  });
  const launch = async (path, user, tgWebAppVersion = "8.0") =>
    `${SITE}/desk/app/${path}#${new URLSearchParams({
      tgWebAppData: await bot.user(user).initData(),
      tgWebAppVersion,
    })}`;

  await t.step("redirects, the docs and OpenAPI keep the prefix", async () => {
    for (const path of ["/desk/", "/desk/app"]) {
      assert.equal((await proxy(path, { headers: { accept: "text/html" } })).headers.get("location"), "/desk/app/");
    }
    assert.deepEqual((await (await proxy("/desk/api/v1/openapi.json")).json()).servers, [{ url: "/desk/api/v1" }]);
    assert.match(await (await proxy("/desk/api/v1/docs")).text(), /href="\/desk\/api\/v1\/openapi.json"/);
  });

  await t.step("a deep link into the console opens and reloads", async () => {
    await page.goto(await launch("admin/inbox/1", 1));
    await page.getByRole("log").getByText("My parcel is lost").waitFor();
    await page.reload();
    await page.getByRole("log").getByText("My parcel is lost").waitFor();
  });

  /** Presses a button in a frame that may not download, and returns what the page then asks of Telegram. */
  async function asked(src, name) {
    await page.goto(`${SITE}/telegram`);
    await page.evaluate(([src, sandbox]) => {
      addEventListener("message", ({ data }) => data.includes('"url"') && (globalThis.asked = JSON.parse(data)));
      document.body.append(Object.assign(document.createElement("iframe"), { sandbox, src, width: 1200, height: 800 }));
    }, [src, SANDBOX]);
    await page.frameLocator("iframe").getByRole("button", { name }).click();
    return await (await page.waitForFunction(() => globalThis.asked)).jsonValue();
  }

  await t.step("a framed page hands Telegram an https link that needs no header", async () => {
    const { eventType, eventData } = await asked(await launch("tickets/1", 101), /^Download/);
    assert.equal(eventType, "web_app_request_file_download");
    assert.ok(eventData.file_name && eventData.url.startsWith(`${SITE}/desk/`));
    assert.equal((await (await proxy(eventData.url)).bytes()).length, 10);
  });

  await t.step("an older client opens an export's link in the browser", async () => {
    const { eventType, eventData } = await asked(await launch("admin/inbox", 1, "7.10"), "Export CSV");
    assert.equal(eventType, "web_app_open_link");
    assert.match(await (await proxy(eventData.url)).text(), /My parcel is lost/);
  });
});
