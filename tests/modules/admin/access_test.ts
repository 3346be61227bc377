import assert from "node:assert/strict";
import { audit, ROLES } from "../../../bot/mod.ts";
import * as broadcasts from "../../../modules/admin/broadcasts.ts";
import admin from "../../../modules/admin/mod.ts";
import { adminBot, BOB, OWNER } from "./support.ts";

const EVERYONE = ["restricted", "user", "group admin", "moderator", "admin", "owner"];
const MODERATORS = ["moderator", "admin", "owner"];
const ADMINS = ["admin", "owner"];
const GROUP_ADMINS = ["group admin", ...ADMINS];

/** Who may do what, written apart from the manifest. `writes` is the audit entry that it leaves. */
const COMMANDS = [
  { text: "/lang", who: EVERYONE, shows: /Your language/ },
  { text: "/settings", who: EVERYONE, shows: /Settings of/ },
  { text: "/mydata", who: EVERYONE, only: "private", shows: /download/ },
  { text: "/user @bob", who: MODERATORS, shows: /Role:/ },
  { text: "/role @bob restricted", who: MODERATORS, writes: "user.role" },
  { text: "/role @bob moderator", who: ADMINS, writes: "user.role" },
  { text: "/role @bob admin", who: ["owner"], writes: "user.role" },
  { text: "/role @bob owner", who: [], writes: "user.role" },
  { text: "/ban @bob", who: MODERATORS, writes: "user.ban" },
  { text: `/ban ${OWNER}`, who: [], writes: "user.ban" },
  { text: "/unban @bob", who: MODERATORS, bob: "banned", writes: "user.unban" },
  { text: "/grant @bob reports", who: ADMINS, writes: "user.grant" },
  { text: "/revoke @bob reports", who: ADMINS, writes: "user.revoke" },
  { text: "/audit", who: ADMINS, only: "private", shows: /user\.role/ },
  { text: "/broadcast Hello", who: ADMINS, shows: /Send the message above/ },
  { text: "/config", who: ADMINS, only: "private", shows: /bot\.audit_days = / },
  { text: "/config bot.audit_days 30", who: ["owner"], only: "private", writes: "setting.set" },
  { text: "/config reset bot.audit_days", who: ["owner"], only: "private", writes: "setting.set" },
  { text: "/group", who: GROUP_ADMINS, only: "group", shows: /I am enabled/ },
  { text: "/group off notes", who: GROUP_ADMINS, only: "group", writes: "group.module" },
  { text: "/group enable", who: ADMINS, only: "group", writes: "group.enabled" },
  { text: "/thread deny notes", who: GROUP_ADMINS, only: "group", writes: "group.topic" },
];

/** Every tap is forged: the data is sent from a message that never had the button. */
const BUTTONS = [
  { name: "lang", data: ({ id }) => `${id}:en`, who: EVERYONE, shows: /Your language/ },
  { name: "lang", data: () => `${BOB}:en`, who: [], shows: /Your language/ },
  { name: "setting", data: ({ id, token }) => `${id}:${token}`, who: EVERYONE, shows: /Settings of/ },
  { name: "setting", data: ({ token }) => `${BOB}:${token}`, who: [], shows: /Settings of/ },
  { name: "export", who: EVERYONE, only: "private", shows: /sendDocument/ },
  { name: "ask-erase", who: EVERYONE, only: "private", shows: /cannot be undone/ },
  { name: "keep", who: EVERYONE, only: "private", shows: /download/ },
  { name: "erase", data: ({ id }) => id, who: EVERYONE, only: "private", shows: /are erased/ },
  { name: "erase", data: () => BOB, who: [], shows: /are erased/ },
  { name: "audit", who: ADMINS, only: "private", shows: /user\.role/ },
  { name: "send", data: ({ draft }) => draft, who: ADMINS, writes: "broadcast.start" },
  { name: "pause", data: ({ draft }) => draft, who: ADMINS, shows: /has not been started/ },
  { name: "resume", data: ({ draft }) => draft, who: ADMINS, shows: /has not been started/ },
  { name: "cancel", data: ({ draft }) => draft, who: ADMINS, shows: /Broadcast cancelled/ },
];

Deno.test("the table covers the whole manifest", () => {
  const names = (entries) => new Set(entries.map(({ name, text }) => name ?? text.split(" ")[0].slice(1)));
  assert.deepEqual(names(COMMANDS), names(admin.commands));
  assert.deepEqual(names(BUTTONS), names(admin.callbacks));
  assert.deepEqual([admin.messages, admin.inline, admin.updates], [undefined, undefined, undefined]);
});

for (const role of [...ROLES, "group admin"]) {
  Deno.test(`every command and button, as ${role}`, async () => {
    await using bot = await adminBot();
    const id = role === "owner" ? OWNER : 200;
    const group = bot.telegram.group({ forum: true, members: [id], admins: role === "group admin" ? [id] : [] });
    await bot.user(BOB).send("/settings");
    const token = bot.lastReply(BOB).reply_markup.inline_keyboard[0][0].callback_data.split(":").at(-1);
    for (const chat of [id, group.id]) await bot.user(id).send("/note", { chat });
    if (role !== "owner" && role !== "group admin") await bot.setRole(id, role);
    const db = bot.db("admin");
    const newest = async () => (await audit.page(db, { limit: 1 })).items[0];

    for (const [place, chat] of [["private", id], ["group", group.id]]) {
      const carrier = bot.lastReply(chat);
      for (const row of [...COMMANDS, ...BUTTONS]) {
        await bot.setRole(BOB, row.bob ?? "user");
        const draft = row.name &&
          (await db.transaction((tx) => broadcasts.draft(tx, { role: "owner", surface: "system" }, { text: "x" }))).id;
        const [entry, seen] = [await newest(), bot.telegram.calls.length];
        const data = `admin:${row.name}:${row.data?.({ id, token, draft }) ?? ""}`;
        await (row.text ? bot.user(id).send(row.text, { chat }) : bot.user(id).tap(carrier, { data }));
        await bot.advance(row.name === "send" ? 10_000 : 0);

        const label = `${row.text ?? data} in ${place}`;
        const allowed = row.who.includes(role) && (row.only ?? place) === place;
        const [after, calls] = [await newest(), bot.telegram.calls.slice(seen)];
        assert.equal(after.id === entry.id ? undefined : after.action, allowed ? row.writes : undefined, label);
        if (row.shows) assert.equal(row.shows.test(JSON.stringify(calls)), allowed, label);
        if (role === "banned") assert.deepEqual(calls, [], label);
        else if (!allowed) assert.ok(calls.some(({ payload }) => payload.text), `${label} is told why not`);
      }
    }
    assert.deepEqual(bot.logs.filter((line) => line.includes("handler failed")), []);
  });
}

Deno.test("nonsense in any button changes nothing and breaks nothing", async () => {
  await using bot = await adminBot();
  await bot.user(OWNER).send("/note");
  for (const { name } of admin.callbacks) {
    for (const data of ["", "1:", "1:__proto__", "../\0", "я".repeat(20)]) {
      await bot.user(OWNER).tap(bot.replies(OWNER)[0], { data: `admin:${name}:${data}` });
    }
  }
  assert.deepEqual((await audit.page(bot.db("admin"))).items, []);
  assert.deepEqual(bot.logs.filter((line) => line.includes("handler failed")), []);
});
