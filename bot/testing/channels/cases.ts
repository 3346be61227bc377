import assert from "node:assert/strict";
import { PLATFORM } from "../../module/platform.ts";
import { erase } from "../../people/personal_data.ts";
import { OWNER, type Stage } from "./driver.ts";
import { setRole } from "../../people/users.ts";

const kim = { id: "1001", name: "Kimberly" };
const lee = { id: "1002", name: "Leopold" };
const times = (text: string, part: string) => text.split(part).length - 1;
const bytesOf = (seed: number) => Uint8Array.from({ length: 5000 }, (_, at) => (at * seed) % 251);

export const CASES: Record<string, (stage: Stage) => Promise<void>> = {
  async "a message reaches staff and their answer comes back, once each and through a restart"(stage) {
    await stage.write(kim, "Hello");
    await stage.write(kim, "My parcel is <b>lost</b>", { once: "8001" });
    await stage.bot.restart();
    await stage.write(kim, "My parcel is <b>lost</b>", { once: "8001" });
    await stage.say("We are looking");
    await stage.say("Found it");
    assert.equal(stage.tickets, 1);
    assert.equal(times(stage.seen(), "My parcel is <b>lost</b>"), 1);
    assert.match(await stage.heard(kim), /We are looking[^]*Found it/);
    assert.equal(times(await stage.heard(kim), "Found it"), 1);
  },

  async "a customer hears neither notes nor what is for another"(stage) {
    await stage.write(kim, "First question");
    await stage.write(lee, "Second question");
    await stage.say("/note Between us");
    await stage.say("For the first");
    await stage.say("For the second", { ticket: 2 });
    assert.match(await stage.heard(kim), /For the first/);
    assert.match(await stage.heard(lee), /For the second/);
    assert.doesNotMatch(await stage.heard(kim), /Between us|second/i);
    assert.doesNotMatch(await stage.heard(lee), /Between us|first/i);
  },

  async "files go both ways"(stage) {
    const { bot, driver } = stage;
    if (driver.without?.includes("files")) {
      await stage.write(kim, "Hello");
      await stage.agent.sendFile({ kind: "document", bytes: bytesOf(7), name: "label.pdf" }, stage.topic());
      await stage.settle();
      return assert.match(stage.seen(), /Not delivered/);
    }
    await stage.write(kim, "The receipt", {
      file: { bytes: bytesOf(3), name: "receipt.pdf", type: "application/pdf" },
    });
    const document = stage.shown().find((message) => message.document)?.document;
    assert.equal(document?.file_name, "receipt.pdf");
    assert.deepEqual(bot.telegram.file(document!.file_id)?.bytes, bytesOf(3));
    await stage.agent.sendFile({ kind: "document", bytes: bytesOf(7), name: "label.pdf" }, stage.topic());
    await stage.settle();
    const files = (await driver.heard(bot, kim)).flatMap(({ file }) => file ? [new Uint8Array(file)] : []);
    assert.deepEqual(files, [bytesOf(7)]);
  },

  async "a long reply arrives whole, with the header, the footer and the agent's name"(stage) {
    await stage.configure({ "support.header": "Acme", "support.footer": "Bye", "support.show_staff_names": true });
    await stage.write(kim, "Hello");
    const words = Array.from({ length: 680 }, (_, at) => `w${1000 + at}`);
    await stage.say(words.join(" "));
    assert.deepEqual((await stage.heard(kim)).match(/Acme|Sasha|w\d{4}|Bye/g), ["Acme", "Sasha", ...words, "Bye"]);
  },

  async "an edit reaches the customer, and a reply that is taken back is gone or staff are told"(stage) {
    await stage.write(kim, "Hello");
    await stage.agent.edit(await stage.say("It costs 10"), "It costs 20");
    await stage.settle();
    assert.match(await stage.heard(kim), /It costs 20/);
    await stage.say("/takeback", { replyTo: await stage.say("Wrong person") });
    assert.equal(/Wrong person/.test(await stage.heard(kim)), /still has this reply/.test(stage.seen()));
  },

  async "a banned customer is told so, and is not heard"(stage) {
    await stage.write(kim, "Hello");
    await stage.say("/block");
    await stage.write(kim, "Let me in");
    assert.doesNotMatch(stage.seen(), /Let me in/);
    assert.match(await stage.heard(kim), /You are blocked/);
  },

  async "a newcomer waits for approval, and is told so"(stage) {
    await stage.configure({ "bot.approval": true });
    await stage.write(kim, "Too early");
    assert.equal(stage.tickets, 0);
    assert.match(await stage.heard(kim), /send them again afterwards/);
    const id = await stage.userId(kim);
    await stage.bot.db(PLATFORM).transaction((tx) => setRole(tx, OWNER, id, "user"));
    await stage.write(kim, "Now then");
    assert.match(stage.seen(), /Now then/);
  },

  async "a flood does not reach the staff chat, and someone is told"(stage) {
    await stage.configure({ "support.flood_limit": 2 });
    for (const text of ["One", "Two", "Surplus"]) await stage.write(kim, text);
    assert.doesNotMatch(stage.seen(), /Surplus/);
    assert.match(`${stage.seen()}\n${await stage.heard(kim)}`, /messages a minute/);
    await stage.bot.advance(60_000);
    await stage.write(kim, "Calm again");
    assert.match(stage.seen(), /Calm again/);
  },

  async "the operator's welcome comes once, then the receipt and the away text, and none goes to staff"(stage) {
    const texts = { "support.welcome": "Welcome to Acme", "support.away": "Back on Sunday" };
    await stage.configure({ ...texts, "support.office_hours": "Sun 09:00-10:00" });
    await stage.write(kim, "Hello");
    await stage.write(kim, "Anyone?");
    const heard = await stage.heard(kim);
    assert.doesNotMatch(stage.seen(), /Welcome to Acme|Back on Sunday/);
    if (stage.driver.without?.includes("notices")) return;
    assert.deepEqual(["Welcome to Acme", "ticket #1", "Back on Sunday"].map((text) => times(heard, text)), [1, 1, 1]);
  },

  async "a closed ticket can be rated, and a message soon after reopens it"(stage) {
    const { bot, driver } = stage;
    await stage.write(kim, "Hello");
    await stage.say("/close");
    if (!driver.without?.includes("notices")) assert.match(await stage.heard(kim), /#1 is closed[^]*How did we do/);
    if (driver.rate) {
      await driver.rate(bot, kim, 4);
      await stage.settle();
      assert.match(stage.seen(), /Rating.*(4|★★★★(?!★))/);
    }
    await stage.write(kim, "One more thing");
    assert.equal(stage.tickets, 1);
    assert.match(stage.seen(), /One more thing/);
  },

  async "staff can write first to someone they know"(stage) {
    await stage.write(kim, "Hello");
    await stage.say("/close");
    await stage.say(`/newticket ${await stage.userId(kim)} Your order has shipped`);
    assert.equal(stage.tickets, 2);
    assert.match(await stage.heard(kim), /Your order has shipped/);
  },

  async "erasure leaves neither words nor name in the store"(stage) {
    const { bot } = stage;
    await stage.write(kim, "My secret is marmalade");
    await stage.say("Marmalade it is, then");
    const id = await stage.userId(kim);
    await bot.db(PLATFORM).transaction((tx) => erase(tx, id));
    await stage.settle();
    const left = (await stage.stored()).filter((record) => /marmalade|kimberly/i.test(record));
    assert.deepEqual(left, []);
  },
};
