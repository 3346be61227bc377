// What must work on every host, in order, on one bot. A new feature adds a step here, with customers of its own.
// A step gets the desk of tests/support/live_desk.ts, with `host` and a Chromium `page`.
import assert from "node:assert/strict";
import { Webhook } from "standardwebhooks";
import { until } from "../../../scripts/support/until.ts";
import { statsStep } from "./stats_step.ts";
import { businessStep } from "./business_step.ts";
import { livechatStep, livechatVariables } from "./livechat_step.ts";
import { discordStep } from "./discord_step.ts";

/** Beside those of `liveDesk`. */
export const variables = { SUPPORT_SLA_MINUTES: "1", ...livechatVariables };

const SLA_WARNING = "Ticket #1 needs its first reply soon";
const SLA_BREACH = "Ticket #1 is overdue for its first reply";

export const steps = {
  // First, so that the 45 seconds until its warning pass while the other steps run.
  async "a ticket is opened and left unanswered"({ write, matching, chat }) {
    await write(200, "Is anyone there?");
    assert.deepEqual(matching(chat.id, SLA_WARNING), []);
  },

  async "games keep their state, in the player's language"({ sim, telegram }) {
    assert.match(await sim.ask("/wordle crane"), /[🟩🟨⬜⬛]/u);
    assert.match(await sim.ask("/wordle slate"), /C R A N E/);
    assert.match(await sim.ask("/loldle Ahri"), /Ahri/i);
    await telegram.user({ id: 102, language_code: "ru" }).send("/wordle");
    assert.match(telegram.messages(102).at(-1).text, /[а-я]{5}/);
  },

  async "a message is relayed each way"({ write, arrival }) {
    const { answer } = await write(201, "Где моя посылка? 📦");
    await answer("It left today");
    await arrival(201, "It left today");
  },

  async "the API wants a key, lists the ticket and answers it"({ bot, createKey, api, ticketOf, arrival }) {
    const refused = await fetch(`${bot.url}/api/v1/tickets`);
    assert.equal(refused.status, 401, await refused.text());
    await createKey();
    await api(`/tickets/${(await ticketOf(201)).id}/reply`, { message: "Here is the tracking number" });
    await arrival(201, "tracking number");
  },

  async "a rule acts, and a signed webhook tells of it"({ api, write, ticketOf }) {
    const received = [];
    await using receiver = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
      received.push({ headers: Object.fromEntries(request.headers), body: await request.text() });
      return new Response(null, { status: 204 });
    });
    await api("/rules", {
      name: "Refunds",
      trigger: "ticket.created",
      conditions: [{ field: "subject", op: "contains", value: "refund" }],
      actions: [{ name: "tag", params: { tag: "billing" } }],
    });
    const url = `http://127.0.0.1:${receiver.addr.port}/hook`;
    const { secret } = await api("/webhooks", { url, events: ["ticket.tagged"] });
    await write(202, "I need a refund, пожалуйста");
    await until(() => received.length > 0, "the webhook");
    assert.partialDeepStrictEqual(new Webhook(secret).verify(received[0].body, received[0].headers), {
      type: "ticket.tagged",
      data: { origin: "rule", tag: "billing", ticket: { user_id: 202 } },
    });
    assert.deepEqual((await ticketOf(202)).tags, ["billing"]);
  },

  async "the console opens a ticket in Chromium"({ page, bot, key }) {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    const response = await page.goto(`${bot.url}/app/admin/inbox`);
    assert.match(response.headers()["content-security-policy"], /script-src 'self'|default-src 'self'/);
    const field = page.getByLabel(/^API key/).and(page.locator("input"));
    await field.fill(key);
    await field.press("Enter");
    await page.getByRole("link", { name: /refund/ }).first().click();
    await page.locator(".thread").getByText("I need a refund, пожалуйста").waitFor();
    await page.goto("about:blank");
    assert.deepEqual(errors, []);
  },

  async "after a kill in mid-send, the replies arrive once and in order"(desk) {
    const { answer } = await desk.write(203, "Two questions");
    let sending = false;
    const when = (method, { chat_id, text }) =>
      chat_id === 203 && (method === "copyMessage" || /First answer/.test(text)) && (sending = true);
    desk.telegram.fail({ hang: true, when });
    // The kill may cut this update off too, after its reply was queued.
    const answering = answer("First answer").catch(() => {});
    await until(() => sending, "the send");
    await desk.bot.stop("SIGKILL");
    await answering;
    assert.deepEqual(desk.matching(203, "First answer"), []);

    await desk.runOn(desk.host);
    await answer("Second answer");
    // The dead sender's lease has to run out first.
    await desk.arrival(203, "Second answer", 90_000);
    const replies = desk.telegram.messages(203).flatMap(({ text }) => text?.match(/(First|Second) answer/)?.[1] ?? []);
    assert.deepEqual(replies, ["First", "Second"]);
  },

  async "a delayed job runs with no request to prompt it"({ matching, chat }) {
    const counts = () => [SLA_WARNING, SLA_BREACH].map((words) => matching(chat.id, words).length);
    // A bot that was down for the warning's 15 seconds goes straight to the breach.
    await until(() => Math.max(...counts()) > 0, "a notice of the SLA", 90_000);
    assert.equal(Math.max(...counts()), 1);
  },

  ...statsStep,
  ...businessStep,
  ...discordStep,
  "the website chat carries a file each way, through a kill": livechatStep,
};
