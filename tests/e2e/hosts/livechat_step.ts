import assert from "node:assert/strict";
import { until } from "../../../scripts/support/until.ts";
import { ok, SITE_SECRET, tokenFor, visitorOn } from "../../modules/livechat/chat.ts";

export const livechatVariables = { LIVECHAT_SECRET: SITE_SECRET };

/** As a signed-in user, so that the host's WebCrypto is tried too. */
export async function livechatStep(desk) {
  const request = (path, init) => fetch(`${desk.bot.url}/livechat/${path}`, init);
  const visitor = visitorOn(request, tokenFor({ sub: "7", name: "Аня" }));
  const upload = () => ok(visitor.upload("строка 1", { name: "журнал.txt", text: "From the site", id: "message-1" }));
  const posted = () => desk.telegram.messages(desk.chat.id).filter(({ caption }) => caption?.includes("From the site"));
  const sent = await upload();
  await until(() => posted().length > 0, "the visitor's file");
  const file = { kind: "document", name: "fix.txt", bytes: new TextEncoder().encode("the fix") };
  await desk.telegram.user({ id: 1 }).sendFile(file, { chat: desk.chat, thread: posted()[0].message_thread_id });

  await desk.bot.stop("SIGKILL");
  await desk.runOn(desk.host);
  assert.deepEqual(await upload(), sent);
  const files = (await visitor.conversation()).messages.flatMap(({ file }) => file ?? []);
  const contents = await Promise.all(files.map(async ({ path }) => (await visitor.call(path)).text()));
  assert.deepEqual(contents, ["строка 1", "the fix"]);
  assert.match(await (await request("widget.js")).text(), /launch\(/);
}
