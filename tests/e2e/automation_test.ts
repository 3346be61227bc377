import assert from "node:assert/strict";
import { Webhook } from "standardwebhooks";
import { denoCommand, script, serveTelegram, startProcess } from "../support/process.ts";
import { tempFolder } from "../support/temp.ts";

async function eventually(what, find) {
  for (let tries = 0; tries < 400; tries++) {
    const found = find();
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  assert.fail(`${what} never arrived`);
}

Deno.test("a DM goes through a rule and a signed webhook to an API reply in that DM", async () => {
  using folder = tempFolder();
  await using sim = serveTelegram();
  const received = [];
  await using receiver = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    received.push({ headers: Object.fromEntries(request.headers), body: await request.text() });
    return new Response(null, { status: 204 });
  });
  const env = {
    ...sim.env,
    MODULES: "support,api,rules,webhooks",
    OWNER_ID: "1",
    SUPPORT_CHAT_ID: `${sim.telegram.group({ forum: true }).id}`,
    WEBHOOKS_ALLOW_HTTP: "yes",
    WEBHOOKS_ALLOW_PRIVATE: "yes",
  };
  await using bot = await startProcess(denoCommand(script("main.ts"), { env, cwd: folder.path }));
  sim.deliverTo(bot.url);

  await sim.telegram.user({ id: 1 }).send("/apikey create rules:write,webhooks:write,tickets:write automation");
  const [key] = /xtv_[\w-]{40}/.exec(sim.telegram.messages(1).at(-1).text);
  async function post(path, payload) {
    const headers = { authorization: `Bearer ${key}`, "content-type": "application/json" };
    const response = await fetch(`${bot.url}/api/v1${path}`, {
      method: "POST",
      headers,
      body: JSON.stringify(payload),
    });
    const answer = await response.json();
    assert.ok(response.ok, `${path}: ${JSON.stringify(answer)}`);
    return answer;
  }
  await post("/rules", {
    name: "Refunds",
    trigger: "ticket.created",
    conditions: [{ field: "subject", op: "contains", value: "refund" }],
    actions: [{ name: "tag", params: { tag: "billing" } }],
  });
  const url = `http://127.0.0.1:${receiver.addr.port}/hook`;
  const { secret } = await post("/webhooks", { url, events: ["ticket.tagged"] });

  await sim.ask("I need a refund, пожалуйста");
  const { headers, body } = await eventually("the webhook", () => received[0]);
  const event = new Webhook(secret).verify(body, headers);
  assert.partialDeepStrictEqual(event, {
    type: "ticket.tagged",
    data: { origin: "rule", tag: "billing", ticket: { user_id: 101, tags: ["billing"] } },
  });

  await post(`/tickets/${event.data.ticket_id}/reply`, { message: "Your refund is on its way" });
  await eventually("the reply", () => sim.telegram.messages(101).find(({ text }) => text.includes("on its way")));
  assert.equal(received.length, 1);
  assert.ok(!bot.output().includes(key) && !bot.output().includes(secret));
});
