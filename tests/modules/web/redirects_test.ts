import assert from "node:assert/strict";
import { apiBot } from "../api/client.ts";

const web = () => import("../../../modules/web/mod.ts");
const own = { name: "own", http: [{ path: "/admin/mine", handler: () => new Response("mine") }] };
const browser = { headers: { accept: "text/html" } };

Deno.test("a browser is sent to the same page under /app, unless an author serves that path", async () => {
  const extra = { web, own: () => Promise.resolve({ default: own }) };
  await using bot = await apiBot({ extra, env: { PUBLIC_URL: "https://desk.example/desk" } });
  for (const path of ["/admin", "/admin/tickets/7?at=2", "/tickets/7", "/new?project=a", "/settings", "/admin//x"]) {
    assert.equal((await bot.request(path, browser)).headers.get("location"), `/desk/app${path}`);
  }
  assert.equal(await (await bot.request("/admin/mine/1", browser)).text(), "mine");
  for (const [path, init] of [["/admin", {}], ["/news", browser], ["/new", { ...browser, method: "POST" }]]) {
    assert.equal((await bot.request(path, init)).status, 404);
  }
});
