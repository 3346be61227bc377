import assert from "node:assert/strict";
import * as z from "zod";
import { readWeek, writeWeek } from "../../../modules/api/pages/weekly_hours.ts";
import { parseHours } from "../../../modules/support/core/hours.ts";
import { apiBot } from "./client.ts";

const many = Object.fromEntries(
  Array.from({ length: 50 }, (_, at) => [`n${at}`, { schema: z.int().default(0), label: "Number" }]),
);
const site = {
  name: "site",
  locales: { ru: "setting-side-hint = Где\nsetting-side-left = Слева\nsetting-group-chat = Чат" },
  settings: {
    ...many,
    side: {
      schema: z.enum(["left", "right"]).default("left"),
      label: "Side",
      hint: "Where",
      group: "chat",
      choices: { left: "Left", right: "Right" },
    },
    key: { schema: z.string().default(""), label: "Key", secret: true },
  },
};

async function start() {
  const env = { MODULES: "admin,api,site", SITE_SIDE: "right", SITE_KEY: "door-phrase" };
  const bot = await apiBot({ extra: { site: () => Promise.resolve({ default: site }) }, env });
  const api = await bot.withKey();
  const read = async (id) => (await api.get("/bot-settings")).body.items.find((each) => each.id === `site.${id}`);
  return { bot, api, read };
}

Deno.test("a setting is listed with its words, in the reader's language", async () => {
  const { bot, read } = await start();
  await using _ = bot;
  await bot.user(1).send("/lang ru");
  assert.partialDeepStrictEqual(await read("side"), {
    hint: "Где",
    group: "chat",
    group_label: "Чат",
    choices: { left: "Слева", right: "Right" },
    reset_value: "right",
  });
  assert.partialDeepStrictEqual(await read("key"), { group: "site", value: null, reset_value: null });
});

Deno.test("up to 50 settings change together, all or none", async () => {
  const { bot, api, read } = await start();
  await using _ = bot;
  for (const [id, value] of [["site.side", "up"], ["site.nope", 1]]) {
    const { status, body } = await api.patch("/bot-settings", { values: { "site.n0": 5, [id]: value } });
    assert.equal(status, 422);
    assert.ok(JSON.stringify(body).includes(id));
  }
  assert.equal((await read("n0")).value, 0);

  const values = Object.fromEntries(Object.keys(many).map((key) => [`site.${key}`, 7]));
  assert.equal((await api.patch("/bot-settings", { values: { ...values, "site.side": "left" } })).status, 422);
  assert.equal((await api.patch("/bot-settings", { values })).status, 200);
  await api.patch("/bot-settings", { values: { "site.n0": null } });
  assert.deepEqual([(await read("n0")).source, (await read("n49")).value], ["default", 7]);
});

Deno.test("the hours editor keeps the meaning of hours that were typed", () => {
  const meaning = (text) => parseHours(text).toSorted((a, b) => a.start - b.start);
  for (const text of ["", "fri – mon 9:00-24:00", "Mon-Fri 09:00-13:00, Mon-Thu 14:00-18:00\nSun 22:00-02:00"]) {
    assert.deepEqual(meaning(writeWeek(readWeek(text))), meaning(text));
  }
});
