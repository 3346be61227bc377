import assert from "node:assert/strict";
import * as z from "zod";
import { modules } from "../../../modules/mod.ts";
import { createWebhooks } from "../../../modules/webhooks/mod.ts";
import { STAFF_CHAT } from "../support/desk.ts";
import { apiBot, client } from "./client.ts";

/** Only staff may see these. */
const PRIVATE = ["PRIVATE-MESSAGE", "PRIVATE-NAME", "PRIVATE-NOTE"];
const ODD_TEXTS = ["0", "-1", "1.5", "1e99", "9".repeat(16), "__proto__", "constructor", "\0", "<b>/../", " "]
  .concat("я".repeat(600));
const ODD_VALUES = [null, true, -1, 1e99, 2 ** 53 - 1, "", " ", "__proto__", "<b>\0", "я".repeat(600), "x".repeat(5000)]
  .concat([[], [null], ["constructor"], {}, { constructor: 1 }]);
const ODD_BODIES = ["", "{", "null", "[]", "7", '{"__proto__":{"role":"owner"}}', `${"[".repeat(99)}${"]".repeat(99)}`];
const CURSORS = ["!", "AAAA", "_w", btoa("{}"), btoa("[1]"), "A".repeat(2000)];

/** Values that a schema alone does not suggest, by field. */
const KNOWN = {
  scopes: ["users:read"],
  action: "reopen",
  actions: [{ name: "set_priority", params: { priority: "high" } }],
  trigger: "ticket.created",
  url: "https://hooks.example.com/in",
  feature: "vault",
  value: "another value",
};
const SECRET_SETTING = "hidden-setting-value";
/** Nothing leaves the process. */
const webhooks = createWebhooks({
  resolve: () => Promise.resolve(["93.184.215.14"]),
  transport: () => Promise.resolve(204),
});
const vault = {
  name: "vault",
  settings: { code: { schema: z.string().default(""), label: "Code", secret: true } },
  features: [{ name: "vault", label: "Vault", description: "Opens the vault" }],
};

/** A value that fits the schema, so that a request gets past validation to the handler. */
function sample(schema = {}, name = "") {
  if (name in KNOWN) return KNOWN[name];
  const choice = (schema.anyOf ?? schema.oneOf)?.[0];
  if (choice) return sample(choice, name);
  if (schema.enum || "const" in schema) return schema.enum?.[0] ?? schema.const;
  if (schema.type === "object") {
    return Object.fromEntries((schema.required ?? []).map((key) => [key, sample(schema.properties?.[key], key)]));
  }
  if (schema.type === "array") return [sample(schema.items, name)];
  if (schema.type === "boolean") return true;
  if (schema.type === "integer" || schema.type === "number") return Math.max(1, schema.minimum ?? 1);
  return /id$/.test(name) ? "1" : "sample";
}

/** An operation's well-formed request, then one for each way of spoiling it. Each is `[path, body]`. */
function requestsOf({ path, parameters, requestBody }, ids) {
  const named = (place) => parameters.filter((one) => one.in === place);
  const values = Object.fromEntries(named("path").map(({ name, schema }) => [name, sample(schema, name)]));
  const id = ids[path.split("/")[1]];
  if (id && "id" in values) values.id = id;
  if ("seq" in values) values.seq = 2;
  const needed = Object.fromEntries(
    named("query").filter((one) => one.required).map((q) => [q.name, sample(q.schema)]),
  );
  const address = (inPath, query) =>
    path.replace(/\{(\w+)\}/g, (_, name) => inPath?.[name] ?? values[name]) +
    `?${new URLSearchParams({ ...needed, ...query })}`;
  const schema = requestBody?.content["application/json"]?.schema;
  let body = schema && sample(schema);
  if (requestBody && !schema) (body = new FormData()).set("file", new File(["x"], "<a>.html"));
  return [
    [address(), body],
    ...named("path").flatMap(({ name }) =>
      [...ODD_TEXTS.map(encodeURIComponent), "%", "%ED%A0%80"].map((text) => [address({ [name]: text }), body])
    ),
    ...named("query").flatMap(({ name }) =>
      (name === "cursor" ? CURSORS : ODD_TEXTS).map((text) => [address({}, { [name]: text }), body])
    ),
    ...requestBody ? ODD_BODIES.map((text) => [address(), text]) : [],
    ...Object.keys(schema?.properties ?? {}).flatMap((name) =>
      ODD_VALUES.map((value) => [address(), { ...body, [name]: value }])
    ),
  ];
}

/** Reads come first and endings last, so that each operation finds its data. */
const turnOf = ({ method, path }) => method === "get" ? 0 : method === "delete" || /close|archive/.test(path) ? 2 : 1;

Deno.test("no operation fails or leaks, whoever calls it with whatever input", async (t) => {
  const env = {
    MODULES: Object.keys({ ...modules, vault, webhooks }).join(","),
    VAULT_CODE: SECRET_SETTING,
    API_READS_PER_MINUTE: "99999",
    API_WRITES_PER_MINUTE: "99999",
  };
  await using bot = await apiBot({ env, extra: { vault, webhooks } });
  const customer = bot.user(101);
  await customer.send(`${PRIVATE[0]} about my order`);
  await customer.sendFile({ kind: "photo", size: 10, caption: PRIVATE[0] });
  await bot.user(104, { first_name: PRIVATE[1] }).send("Hello");
  await bot.idle();
  const owner = await bot.withKey();
  assert.ok((await owner.post("/tickets/1/notes", { text: PRIVATE[2] })).status < 300);
  assert.equal((await (await bot.as(101)).get("/me/tickets/1")).status, 200);
  await bot.setRole(103, "banned");
  const credentials = [
    bot.telegram.token.split(":")[1],
    bot.env.TELEGRAM_WEBHOOK_SECRET,
    SECRET_SETTING,
    owner.credentials.authorization.slice(-40),
  ];
  const secrets = [...credentials, "/file/bot", "telegram.test", "file:///", "    at "];

  const { paths } = (await client(bot).get("/openapi.json")).body;
  const operations = Object.entries(paths)
    .flatMap(([path, methods]) => Object.entries(methods).map(([method, rest]) => ({ path, method, ...rest })))
    // Signing in takes no credentials; login_test.ts covers it.
    .filter(({ security }) => security?.length !== 0)
    .sort((a, b) => turnOf(a) - turnOf(b));
  assert.equal(new Set(operations.map((one) => one.operationId)).size, operations.length);

  // One record of each kind that the API can create, so that its routes find something.
  const ids = { users: 101, groups: STAFF_CHAT, tickets: 1, "bot-settings": "vault.code" };
  for (const operation of operations.filter(({ method, path }) => method === "post" && /^\/[\w-]+$/.test(path))) {
    const { body } = await owner.post(...requestsOf(operation, ids)[0]);
    ids[operation.path.slice(1)] ??= body.id;
    if (body.secret) [credentials, secrets].forEach((list) => list.push(body.secret));
  }

  /** `expected` gives the status that an operation must answer with, if there is just one. */
  const walk = (name, caller, { expected = () => {}, hidden = [], spoil = () => false }) =>
    t.step(name, async () => {
      const faults = new Map();
      for (const operation of operations) {
        for (const [path, body] of requestsOf(operation, ids).slice(0, spoil(operation) ? undefined : 1)) {
          const answer = await caller[operation.method](path, body);
          const text = JSON.stringify([answer.body, ...answer.headers]);
          const leak = [...secrets, ...hidden].find((secret) => text.includes(secret));
          if (!leak && answer.status < 500 && answer.status === (expected(operation) ?? answer.status)) continue;
          const sent = `${path.slice(0, 80)} ${JSON.stringify(body)?.slice(0, 120) ?? ""}`;
          const why = leak ? `leaks ${leak}` : answer.status >= 500 ? bot.logs.at(-1)?.slice(0, 350) : "is unexpected";
          faults.set(operation.operationId, `${operation.method} ${sent}: ${answer.status} ${why}`);
        }
      }
      assert.equal([...faults.values()].join("\n"), "");
    });
  const forUsers = (operation) => !["moderator", "admin", "owner"].includes(operation["x-access"]);
  const staffOnly = (operation) => forUsers(operation) ? undefined : 403;

  await walk("no credentials", client(bot), { expected: () => 401, hidden: PRIVATE });
  await walk("the wrong scope", await bot.withKey(["other:scope"]), {
    expected: (operation) => operation["x-scope"] === "any" ? undefined : 403,
    hidden: PRIVATE,
  });
  await walk("a banned user", await bot.as(103), { expected: () => 403, hidden: PRIVATE });
  await walk("a plain user", await bot.as(102), { expected: staffOnly, hidden: PRIVATE, spoil: forUsers });
  await walk("a ticket's customer", await bot.as(101), {
    expected: staffOnly,
    hidden: PRIVATE.slice(1),
    spoil: forUsers,
  });
  await walk("the owner, with malformed input", owner, { spoil: () => true });
  for (const secret of credentials) {
    assert.ok(!bot.logs.join("\n").includes(secret), `the log has ${secret}`);
  }
});
