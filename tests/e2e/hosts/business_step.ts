import assert from "node:assert/strict";
import { until } from "../../../scripts/support/until.ts";

export const businessStep = {
  async "a business account's customer and staff exchange files, through a kill"(desk) {
    const { telegram, chat } = desk;
    const [owner, customer] = [telegram.user({ id: 1 }), telegram.user({ id: 240 })];
    const file = (name) => ({ kind: "document", name, bytes: new TextEncoder().encode(name) });
    const named = (messages, name) => messages.filter(({ document }) => document?.file_name === name);
    const firm = telegram.business(owner);
    await firm.connect();
    await firm.receive(customer, file("order.txt"));
    await until(() => named(telegram.messages(chat.id), "order.txt").length > 0, "the customer's file");
    const { message_thread_id: thread } = named(telegram.messages(chat.id), "order.txt")[0];

    // Refused for now, so that the kill finds the reply queued and no lease to wait out.
    let refused = false;
    const when = (method, { chat_id }) => method === "sendDocument" && chat_id === customer.id && (refused = true);
    telegram.fail({ status: 429, retryAfter: 3, when });
    await owner.sendFile(file("invoice.txt"), { chat, thread });
    await until(() => refused, "the send");
    await desk.bot.stop("SIGKILL");
    await desk.runOn(desk.host);
    await owner.send("Anything else?", { chat, thread });
    await until(() => firm.messages(customer).at(-1).text === "Anything else?", "the replies", 90_000);
    await telegram.idle();
    assert.equal(named(firm.messages(customer), "invoice.txt").length, 1);
    assert.deepEqual(telegram.messages(customer.id), []);
  },
};
