import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { chatBot } from "./chat.ts";

Deno.test("the launcher is a classic script of under 5 KB gzipped", async () => {
  await using bot = await chatBot({ LIVECHAT_COLOR: "#123456" });
  const script = await (await bot.request("/livechat/widget.js")).text();
  assert.ok(gzipSync(script).length < 5000, `${gzipSync(script).length} bytes`);
  assert.match(script, /#123456/);
  assert.doesNotThrow(() => new Function(script));
});

Deno.test("every file that the page needs is served, and kept only under its own version", async () => {
  await using bot = await chatBot({ LIVECHAT_TITLE: "<Acme>" });
  const html = await (await bot.request("/livechat/")).text();
  assert.match(html, /<title>&lt;Acme&gt;</);
  const paths = new Set(html.match(/assets\/[^"]+/g));
  assert.ok(paths.size > 2);
  for (const path of paths) {
    const response = await bot.request(`/livechat/${path}`);
    assert.match(response.headers.get("cache-control"), /immutable/, path);
    for (const [, name] of (await response.text()).matchAll(/from "\.\/(\w+\.js)"/g)) {
      paths.add(path.replace(/[^/]+$/, name));
    }
  }
  assert.equal((await bot.request("/livechat/assets/older/chat.js")).headers.get("cache-control"), "no-store");
  assert.equal((await bot.request("/livechat/assets/older/types.ts")).status, 404);
});
